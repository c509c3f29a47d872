#ifndef SENSOR_H
#define SENSOR_H

#include "units.h"

temperature sensor_read(int channel);
void sensor_simulate(int heating);

#endif

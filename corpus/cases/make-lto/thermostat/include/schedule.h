#ifndef SCHEDULE_H
#define SCHEDULE_H

#include "units.h"

temperature schedule_target(minutes now);

#endif

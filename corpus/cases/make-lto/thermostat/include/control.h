#ifndef CONTROL_H
#define CONTROL_H

#include "filter.h"
#include "sensor.h"

struct control {
  struct filter filter;
  int heating;
};

int control_step(struct control *control, temperature target);

#endif

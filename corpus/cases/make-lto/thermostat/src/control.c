#include "control.h"

#define HYSTERESIS 5

int control_step(struct control *control, temperature target) {
  filter_add(&control->filter, sensor_read(0));
  const temperature mean = filter_mean(&control->filter);
  if (mean < target - HYSTERESIS) {
    control->heating = 1;
  } else if (mean > target + HYSTERESIS) {
    control->heating = 0;
  }
  return control->heating;
}

#include <stdio.h>

#include "control.h"
#include "schedule.h"

int main(void) {
  struct control control = {0};
  minutes heated = 0;
  for (minutes now = 0; now < HOURS(24); now++) {
    const int heating = control_step(&control, schedule_target(now));
    sensor_simulate(heating);
    heated += heating;
  }
  printf("%s\n", heated > HOURS(12) ? "too cold" : "fine");
  return 0;
}

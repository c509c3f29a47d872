#include "schedule.h"

static const struct {
  minutes from;
  temperature target;
} periods[] = {{0, DEGREES(16)}, {HOURS(6), DEGREES(21)}, {HOURS(9), DEGREES(18)}, {HOURS(17), DEGREES(21)}};

temperature schedule_target(minutes now) {
  unsigned period = sizeof periods / sizeof periods[0] - 1;
  while (periods[period].from > now) period--;
  return periods[period].target;
}

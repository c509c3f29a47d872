#include "units.h"

static double room = DEGREES(15);

/* This once returned a whole number, as its header still says. */
double sensor_read(int channel) {
  return room + channel * 0.5;
}

void sensor_simulate(int heating) {
  room += heating ? 1.5 : -0.25;
}

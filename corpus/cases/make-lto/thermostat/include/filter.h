#ifndef FILTER_H
#define FILTER_H

#include "units.h"

enum { WINDOW = 4 };

struct filter {
  temperature samples[WINDOW];
  unsigned count;
};

void filter_add(struct filter *filter, temperature sample);
temperature filter_mean(const struct filter *filter);

#endif

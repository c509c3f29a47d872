#include "filter.h"

void filter_add(struct filter *filter, temperature sample) {
  filter->samples[filter->count++ % WINDOW] = sample;
}

temperature filter_mean(const struct filter *filter) {
  const int used = filter->count < WINDOW ? filter->count : WINDOW;
  temperature sum = 0;
  for (int i = 0; i < used; i++) sum += filter->samples[i];
  return used ? sum / used : 0;
}

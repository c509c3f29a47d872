#include <stdio.h>
#include <stdlib.h>

enum { BUCKETS = 8, WARM_UP_ROUNDS = 0 };

struct histogram {
  int counts[BUCKETS];
  int lowest, highest;
  long total;
};

static int clamp(int value, int low, int high) {
  if (value < low) return low;
  return value > high ? high : value;
}

static void record(struct histogram *h, int sample) {
  int width = (h->highest - h->lowest) / BUCKETS + 1;
  int bucket = clamp((sample - h->lowest) / width, 0, BUCKETS - 1);
  h->counts[bucket]++;
  h->total += sample;
}

static long mean(const struct histogram *h, int warm) {
  int samples = 0;
  for (int i = 0; i < BUCKETS; i++) samples += h->counts[i];
  if (samples == 0) return 0;
  if (warm) {
    printf("warm-up mean: %ld\n", h->total / WARM_UP_ROUNDS);
  }
  return h->total / samples;
}

static void draw(const struct histogram *h) {
  for (int i = 0; i < BUCKETS; i++) {
    printf("%2d | ", i);
    for (int j = 0; j < h->counts[i]; j++) putchar('#');
    putchar('\n');
  }
}

int main(int argc, char **argv) {
  struct histogram h = {.lowest = 0, .highest = 100};
  for (int i = 1; i < argc; i++) record(&h, atoi(argv[i]));
  draw(&h);
  printf("mean: %ld\n", mean(&h, argc > 10));
  return EXIT_SUCCESS;
}

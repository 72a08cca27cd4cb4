/* What the programs that time decoders share. */
#define _POSIX_C_SOURCE 200809L
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define MOST_BYTES (64u << 20)

static uint8_t data[MOST_BYTES], out[MOST_BYTES];

static void require(int holds, const char *what) {
  if (holds) return;
  fprintf(stderr, "error: %s\n", what);
  exit(1);
}

static size_t read_file(const char *path, uint8_t *bytes, size_t room) {
  FILE *file = fopen(path, "rb");
  require(file != NULL, "cannot open a file");
  size_t length = fread(bytes, 1, room, file);
  fclose(file);
  return length;
}

static double cpu_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

/* Checks the output of the run that began at `start`, and keeps the best time. */
static void score(double *best, double start, size_t got, size_t length) {
  double seconds = cpu_seconds() - start;
  require(got == length && memcmp(out, data, length) == 0, "the output differs from the data");
  memset(out, 0x55, length);
  if (seconds < *best) *best = seconds;
}

/* Times a generated decoder and zlib's inflate on the same data, in turns: race DATA FRAME */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <zlib.h>

#include "core_decode.h"

#define ROUNDS 100
#define MOST_BYTES (64u << 20)
#define RAW_DEFLATE (-15) /* no wrapper, so inflate computes no checksum */

static uint8_t data[MOST_BYTES], frame[2 * MOST_BYTES], deflated[2 * MOST_BYTES], out[MOST_BYTES];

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

int main(int count, char **arguments) {
  require(count == 3, "give the data and its frame");
  size_t length = read_file(arguments[1], data, sizeof data);
  size_t frame_length = read_file(arguments[2], frame, sizeof frame);

  z_stream packer = {.next_in = data, .avail_in = length, .next_out = deflated, .avail_out = sizeof deflated};
  deflateInit2(&packer, 9, Z_DEFLATED, RAW_DEFLATE, 8, Z_DEFAULT_STRATEGY);
  require(deflate(&packer, Z_FINISH) == Z_STREAM_END, "deflate failed");

  double ours = 1e9, theirs = 1e9;
  for (int round = 0; round < ROUNDS; round++) {
    size_t got;
    double start = cpu_seconds();
    core_decode(frame, frame_length, out, sizeof out, &got);
    score(&ours, start, got, length);

    z_stream stream = {.next_in = deflated, .avail_in = packer.total_out, .next_out = out, .avail_out = sizeof out};
    inflateInit2(&stream, RAW_DEFLATE);
    start = cpu_seconds();
    inflate(&stream, Z_FINISH);
    score(&theirs, start, stream.total_out, length);
    inflateEnd(&stream);
  }
  printf("{\"ours\": %.0f, \"zlib\": %.0f}\n", length / ours / 1e6, length / theirs / 1e6);
  return 0;
}

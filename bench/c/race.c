/* Times a generated decoder and zlib's inflate on the same data, in turns: race DATA FRAME */
#include "race.h"

#include <zlib.h>

#include "core_decode.h"

#define ROUNDS 100
#define RAW_DEFLATE (-15) /* no wrapper, so inflate computes no checksum */

static uint8_t frame[2 * MOST_BYTES], deflated[2 * MOST_BYTES];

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

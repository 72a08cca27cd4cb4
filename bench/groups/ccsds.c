/* Times the decoder of `aec -d`, without its files: ccsds DATA BITS FLAGS */
#include "race.h"

#include <libaec.h>

#define ROUNDS 25
#define LONGEST_INTERVAL 4096

static uint8_t coded[2 * MOST_BYTES];

int main(int count, char **arguments) {
  require(count == 4, "give the data, the bits of a sample, and libaec's flags");
  size_t length = read_file(arguments[1], data, sizeof data);

  double best = 1e9;
  for (unsigned block = 8; block <= 64; block *= 2) {
    const struct aec_stream settings = {.bits_per_sample = atoi(arguments[2]), .block_size = block,
                                        .rsi = LONGEST_INTERVAL, .flags = atoi(arguments[3])};
    struct aec_stream packer = settings;
    packer.next_in = data, packer.avail_in = length, packer.next_out = coded, packer.avail_out = sizeof coded;
    require(aec_buffer_encode(&packer) == AEC_OK, "libaec failed");

    for (int round = 0; round < ROUNDS; round++) {
      struct aec_stream stream = settings;
      stream.next_in = coded, stream.avail_in = packer.total_out, stream.next_out = out, stream.avail_out = length;
      double start = cpu_seconds();
      aec_buffer_decode(&stream);
      score(&best, start, stream.total_out, length);
    }
  }
  printf("%.0f\n", length / best / 1e6);
  return 0;
}

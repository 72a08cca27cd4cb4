// Takes a range of blocks through block_loop, and holds each codeword against the definition of
// method be, which is written out here and shares nothing with the model or the generator.
//
// Arguments: the gate program's file, the first block, the number of blocks (both multiples of 512).
// Standard output gets the blocks restored and the sum of the codewords' lengths. A fault goes to
// standard error, with exit status 3.
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "gates.h"

namespace {

constexpr int MOST_BITS = 32, LANE_BITS = 9, HANG_CLOCKS = 1000;
// A record is a codeword's port from bit 0, its length from this bit, and the error flag on top.
constexpr int LENGTH_SHIFT = 48;

[[noreturn]] void fail(uint64_t block, const std::string& fault) {
  std::fprintf(stderr, "block 0x%" PRIx64 ": %s\n", block, fault.c_str());
  std::exit(3);
}

uint64_t choose(int from, int count) {
  if (count < 0 || count > from) return 0;
  return count == 0 ? 1 : choose(from - 1, count - 1) * from / count;
}

int bits_to_hold(uint64_t value) { return value ? 64 - __builtin_clzll(value) : 0; }

// Gives the records of consecutive blocks. A rank is a block's place among those of its weight, so
// it is found by counting them as they pass.
class Definition {
 public:
  Definition(int n, int port_bits, uint64_t first) : n(n), port_bits(port_bits), block(first) {
    int alpha = 0;
    for (int weight = 0; weight <= n; weight++) {
      rank_bits[weight] = bits_to_hold(choose(n, weight) - 1);
      if (2 * weight <= n && header_bits + rank_bits[weight] <= n) alpha = weight;
    }
    for (int weight = 0; weight <= n; weight++) {
      is_ranked[weight] = std::min(weight, n - weight) < alpha;
      // A block below `first` agrees with it down to some bit, and has a zero for its one there.
      for (int bit = 0; bit < n; bit++) {
        if (first >> bit & 1) seen[weight] += choose(bit, weight - __builtin_popcountll(first >> bit >> 1));
      }
    }
  }

  uint64_t next() {
    const uint64_t weight = __builtin_popcountll(block);
    const int final_run = __builtin_ctzll((block & 1 ? ~block : block) | uint64_t{1} << n);
    const uint64_t payload = is_ranked[weight] ? seen[weight]++ : block >> final_run;
    const uint64_t payload_bits = is_ranked[weight] ? rank_bits[weight] : n - final_run;
    const uint64_t length = header_bits + payload_bits;
    block++;
    return (weight << payload_bits | payload) << (port_bits - length) | length << LENGTH_SHIFT;
  }

 private:
  const int n, port_bits, header_bits = bits_to_hold(n);
  uint64_t block, seen[MOST_BITS + 1] = {};
  int rank_bits[MOST_BITS + 1];
  bool is_ranked[MOST_BITS + 1];
};

// Transposes eight squares of 64 by 64 bits, one in each word of the vectors.
void transpose(Lanes (&rows)[64]) {
  uint64_t mask = 0xffffffff;
  for (int step = 32; step > 0; step /= 2, mask ^= mask << step) {
    for (int row = 0; row < 64; row = (row + step + 1) & ~step) {
      const Lanes swapped = ((rows[row] >> step) ^ rows[row + step]) & mask;
      rows[row] ^= swapped << step;
      rows[row + step] ^= swapped;
    }
  }
}

// The first copy whose bit is set, or LANES. Copy 8j + w is bit j of word w.
int first_lane(const Lanes& lanes) {
  int lane = LANES;
  for (int word = 0; word < LANE_WORDS; word++) {
    if (lanes[word]) lane = std::min(lane, LANE_WORDS * __builtin_ctzll(lanes[word]) + word);
  }
  return lane;
}

class Bench {
 public:
  Bench(std::istream& program, uint64_t first, uint64_t count)
      : gates(program, first), first(first), end(first + count) {
    for (int lane = 0; lane < LANES; lane++) lane_numbers[lane / LANE_WORDS][lane % LANE_WORDS] = lane;
    transpose(lane_numbers);
  }

  void run() {
    pin("block_valid") = everywhere(false);
    pin("rst") = everywhere(true);
    gates.settle();
    gates.clock();
    pin("rst") = everywhere(false);
    for (int idle = 0; restored < end; gates.clock()) {
      pin("block_valid") = everywhere(sent < end);
      for (int bit = 0; bit < n; bit++) gates[block_port[bit]] = block_bit(sent, bit);
      gates.settle();
      if (sent < end && is_high("block_ready")) sent += LANES;
      if (is_high("codeword_moves")) check_codewords();
      if (is_high("restored_valid")) check_blocks(), idle = 0;
      if (++idle > HANG_CLOCKS) fail(restored, "it never comes out");
    }
    std::printf("%" PRIu64 " %" PRIu64 "\n", restored - first, code_bits);
  }

 private:
  Gates gates;
  const uint64_t first, end;
  const Slots block_port = gates.port("block"), restored_port = gates.port("restored");
  const Slots codeword_port = gates.port("codeword"), length_port = gates.port("length");
  const int n = block_port.size();
  Definition definition{n, int(codeword_port.size()), first};
  uint64_t sent = first, coded = first, restored = first, code_bits = 0;
  Lanes lane_numbers[64];

  Lanes& pin(const char* name) { return gates[gates.port(name)[0]]; }

  bool is_high(const char* handshake) {
    const bool high = pin(handshake)[0] & 1;
    if (first_lane(pin(handshake) ^ everywhere(high)) < LANES) {
      fail(restored, std::string(handshake) + " depends on the data, or on the state before reset");
    }
    return high;
  }

  // One bit of the 512 blocks from `base` on.
  Lanes block_bit(uint64_t base, int bit) const {
    return bit < LANE_BITS ? lane_numbers[bit] : everywhere(base >> bit & 1);
  }

  void check_codewords() {
    if (coded == sent) fail(coded, "a codeword comes out before it goes in");
    Lanes records[64] = {};
    for (size_t bit = 0; bit < codeword_port.size(); bit++) records[bit] = gates[codeword_port[bit]];
    for (size_t bit = 0; bit < length_port.size(); bit++) records[LENGTH_SHIFT + bit] = gates[length_port[bit]];
    records[63] = pin("refused");
    transpose(records);
    for (int lane = 0; lane < LANES; lane++) {
      const uint64_t record = records[lane / LANE_WORDS][lane % LANE_WORDS];
      if (record != definition.next()) fail(coded + lane, "its codeword is not as defined");
      code_bits += record >> LENGTH_SHIFT;
    }
    coded += LANES;
  }

  void check_blocks() {
    if (restored == coded) fail(restored, "it comes out before its codeword");
    Lanes wrong = pin("malformed");
    for (int bit = 0; bit < n; bit++) wrong |= gates[restored_port[bit]] ^ block_bit(restored, bit);
    if (first_lane(wrong) < LANES) fail(restored + first_lane(wrong), "the decoder does not restore it");
    restored += LANES;
  }
};

}  // namespace

int main(int, char** arguments) {
  std::ifstream program(arguments[1]);
  Bench(program, std::stoull(arguments[2]), std::stoull(arguments[3])).run();
}

// What the two benches share. Arguments are NAME=VALUE pairs, and numbers in files are little-endian.
// Standard output gets the input bytes taken so far, now and then. A broken rule goes to standard
// error, with exit status 3.
#pragma once
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <map>
#include <string>
#include <vector>

#include "core.h"

namespace {

constexpr size_t MAX_BUS_BYTES = 64;
constexpr uint64_t HANG_CLOCKS = 200000;
constexpr uint64_t QUIET_CLOCKS = 300;
constexpr uint64_t PROGRESS_CLOCKS = 1 << 19;

using Bytes = std::vector<uint8_t>;

std::map<std::string, std::string> arguments;
double number(const char* name) { return std::atof(arguments.at(name).c_str()); }

uint64_t random_state;
uint64_t random_word() {
  random_state = random_state * 6364136223846793005u + 1442695040888963407u;
  return random_state >> 32;
}
bool chance(double probability) { return probability > 0 && random_word() < probability * 0x1p32; }

uint64_t low_bits(size_t count) { return count < 64 ? (uint64_t{1} << count) - 1 : ~uint64_t{0}; }

[[noreturn]] void fail_file(const char* name) {
  std::perror(arguments.at(name).c_str());
  std::exit(2);
}

template <typename Item>
void read_items(FILE* file, std::vector<Item>& items, size_t count) {
  items.resize(count);
  if (count > 0 && std::fread(items.data(), sizeof(Item), count, file) != count) fail_file("input");
}

// Everything that the core drives.
struct Outputs {
  uint64_t keep;
  uint8_t data[MAX_BUS_BYTES];
  bool ready, valid, last;
  uint8_t user;

  bool same_beat(const Outputs& other) const {
    return valid == other.valid && last == other.last && user == other.user && keep == other.keep &&
           std::memcmp(data, other.data, sizeof data) == 0;
  }
};

// A core with its buses.
class Bench {
 protected:
  const size_t input_bytes = number("inputBytes"), output_bytes = number("outputBytes");
  const size_t lane_bytes = number("laneBytes");
  const int flag_bit = number("outputUserBits") - 1;
  const Ports ports = open_core(1 + random_word() % 0x7ffffffe, arguments.at("trace").c_str());
  FILE* const output = std::fopen(arguments.at("output").c_str(), "wb");

  Outputs now{};
  uint64_t clock = 0, bytes_taken = 0;
  size_t done = 0;  // the input frames whose output is all out

  [[noreturn]] void fail(const char* rule) {
    std::fprintf(stderr, "%s (frame %zu, clock %llu)\n", rule, done, (unsigned long long)clock);
    close_core();
    std::exit(3);
  }

  Outputs sample() const {
    Outputs seen{0, {}, !!*ports.s_tready, !!*ports.m_tvalid, !!*ports.m_tlast, *ports.m_tuser};
    std::memcpy(&seen.keep, ports.m_tkeep, (output_bytes + 7) / 8);
    std::memcpy(seen.data, ports.m_tdata, output_bytes);
    return seen;
  }

  // Lanes outside tkeep get garbage.
  void drive_beat(const uint8_t* data, uint64_t keep, bool last, uint8_t user = 0) {
    for (size_t lane = 0; lane < input_bytes; lane++) {
      ports.s_tdata[lane] = data && (keep >> lane & 1) ? *data++ : random_word();
    }
    std::memcpy(ports.s_tkeep, &keep, (input_bytes + 7) / 8);
    *ports.s_tlast = last;
    if (ports.s_tuser) *ports.s_tuser = user;
  }

  // A beat of data from so far into its frame. Video gets its marks here.
  void drive_data(const uint8_t* frame, size_t offset, uint64_t keep, bool last, uint8_t user) {
    const bool is_video = row_bytes > 0 && keep != 0;
    drive_beat(frame + offset, keep, last || (is_video && (offset + input_bytes) % row_bytes == 0),
               user || (is_video && offset % picture_bytes == 0));
  }

  void drive_idle() {
    *ports.s_tvalid = 0;
    drive_beat(nullptr, random_word() & low_bits(input_bytes), random_word() & 1, ports.s_tuser && random_word() & 1);
  }

  bool is_flagged() const { return now.user >> flag_bit; }

  // Checks the output beat that is being taken, and adds its bytes to `frame`.
  void take_beat(Bytes& frame) {
    if (is_flagged() && !now.last) fail("m_axis_tuser is high before the last beat");
    for (size_t lane = 0; lane < output_bytes && lane_bytes > 1; lane += lane_bytes) {
      const uint64_t part = (now.keep >> lane) & low_bits(lane_bytes);
      if (part != 0 && part != low_bits(lane_bytes)) fail("m_axis_tkeep splits a value");
    }
    if (!now.last && now.keep != low_bits(output_bytes)) fail("m_axis_tkeep has a gap in mid-frame");
    if (now.keep & (now.keep + 1)) fail("m_axis_tkeep is not a run from bit 0");
    for (size_t lane = 0; lane < output_bytes; lane++) {
      if (now.keep >> lane & 1) frame.push_back(now.data[lane]);
    }
    if (frame.size() > output_limit) fail("the output frame does not end");
  }

  // A record of the output file: the length of `bytes`, the fields, and the bytes.
  void write_record(std::vector<uint64_t> fields, const Bytes& bytes) {
    fields.insert(fields.begin(), bytes.size());
    if (!output || std::fwrite(fields.data(), sizeof(uint64_t), fields.size(), output) != fields.size() ||
        (!bytes.empty() && std::fwrite(bytes.data(), bytes.size(), 1, output) != 1)) {
      fail_file("output");
    }
  }

  void count_clock() {
    if (++clock % PROGRESS_CLOCKS == 0) report_progress();
  }

  void finish() {
    if (clock > PROGRESS_CLOCKS) report_progress();
    close_core();
    if (!output || std::fclose(output) != 0) fail_file("output");
  }

 private:
  const size_t row_bytes = number("inputUserBits") ? number("rowBytes") : 0, picture_bytes = number("pictureBytes");
  const uint64_t output_limit = number("outputLimit");

  void report_progress() const {
    std::printf("%llu\n", (unsigned long long)bytes_taken);
    std::fflush(stdout);
  }
};

}  // namespace

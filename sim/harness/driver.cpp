// Drives frames through any AXI4-Stream core, checking the stream rules on every clock.
//
// Arguments are NAME=VALUE pairs; sim/drive.ts lists them. Numbers in files are little-endian.
//   input file:  for each frame, u64 length, then its bytes
//   output file: for each frame, u64 length, flag, first input clock, first and last output clock,
//                then its bytes
// Standard output gets the input bytes taken so far, now and then. A broken rule goes to standard
// error, with exit status 3.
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

std::vector<Bytes> read_frames() {
  FILE* file = std::fopen(arguments.at("input").c_str(), "rb");
  if (!file) fail_file("input");
  std::vector<Bytes> frames;
  for (uint64_t length; std::fread(&length, sizeof length, 1, file) == 1;) {
    Bytes& frame = frames.emplace_back(length);
    if (length > 0 && std::fread(frame.data(), length, 1, file) != 1) fail_file("input");
  }
  std::fclose(file);
  return frames;
}

// Everything that the core drives.
struct Outputs {
  uint64_t keep;
  uint8_t data[MAX_BUS_BYTES];
  bool ready, valid, last, user;

  bool same_beat(const Outputs& other) const {
    return valid == other.valid && last == other.last && user == other.user && keep == other.keep &&
           std::memcmp(data, other.data, sizeof data) == 0;
  }
};

class Bench {
 public:
  void run() {
    reset();
    while (received < frames.size()) {
      if (resets_left > 0 && chance(reset_chance)) {
        resets_left--;
        reset();
      }
      step();
      if (clock - last_move > HANG_CLOCKS + hold_last) fail("the core hangs");
    }
    for (uint64_t quiet = 0; quiet < QUIET_CLOCKS; quiet++) step();
    if (clock > PROGRESS_CLOCKS) report_progress();
    close_core();
    if (std::fclose(output) != 0) fail_file("output");
  }

 private:
  const size_t input_bytes = number("inputBytes"), output_bytes = number("outputBytes");
  const size_t lane_bytes = number("laneBytes");
  const bool isolate = number("isolate");
  const bool ready_after_valid = number("readyAfterValid");
  const double input_stall = number("inputStall"), output_stall = number("outputStall");
  const double empty_last = number("emptyLastBeat"), reset_chance = number("resetChance");
  const uint64_t hold_last = number("holdLastBeat"), output_limit = number("outputLimit");
  uint64_t resets_left = number("resets");

  const std::vector<Bytes> frames = read_frames();
  const Ports ports = open_core(1 + random_word() % 0x7ffffffe, arguments.at("trace").c_str());
  FILE* const output = std::fopen(arguments.at("output").c_str(), "wb");

  Outputs now{};
  uint64_t clock = 0, last_move = 0, bytes_taken = 0, held = 0;
  size_t sent = 0, offset = 0, beat_bytes = 0, received = 0;
  bool offering = false, receiving = false;
  std::vector<uint64_t> first_input = std::vector<uint64_t>(frames.size());
  uint64_t first_output = 0;
  Bytes collected;

  [[noreturn]] void fail(const char* rule) {
    std::fprintf(stderr, "%s (frame %zu, clock %llu)\n", rule, received, (unsigned long long)clock);
    close_core();
    std::exit(3);
  }

  Outputs sample() const {
    Outputs seen{0, {}, !!*ports.s_tready, !!*ports.m_tvalid, !!*ports.m_tlast, !!*ports.m_tuser};
    std::memcpy(&seen.keep, ports.m_tkeep, (output_bytes + 7) / 8);
    std::memcpy(seen.data, ports.m_tdata, output_bytes);
    return seen;
  }

  void settle(bool level) {
    *ports.clk = level;
    evaluate_core();
  }

  // One clock of reset. The frames that had not come out whole are sent again.
  void reset() {
    *ports.s_tvalid = 0;
    *ports.m_tready = random_word() & 1;
    *ports.rst = 1;
    settle(false);
    settle(true);
    *ports.rst = 0;
    now = sample();
    if (now.valid) fail("m_axis_tvalid is high after a reset");
    sent = received;
    offset = 0;
    offering = receiving = false;
    collected.clear();
  }

  void drive_beat(size_t data_bytes, uint64_t keep, bool last) {
    for (size_t lane = data_bytes; lane < input_bytes; lane++) ports.s_tdata[lane] = random_word();
    std::memcpy(ports.s_tkeep, &keep, (input_bytes + 7) / 8);
    *ports.s_tlast = last;
  }

  // Offers the next beat, or garbage with tvalid low. Lanes outside tkeep get garbage too.
  void drive_input() {
    offering = sent < frames.size() && !(isolate && sent > received) && !chance(input_stall);
    *ports.s_tvalid = offering;
    if (!offering) return drive_beat(0, random_word() & low_bits(input_bytes), random_word() & 1);
    const size_t left = frames[sent].size() - offset;
    beat_bytes = std::min(left, input_bytes);
    std::copy_n(frames[sent].data() + offset, beat_bytes, ports.s_tdata);
    const bool last = left < input_bytes || (left == input_bytes && !chance(empty_last));
    drive_beat(beat_bytes, low_bits(beat_bytes), last);
  }

  void input_taken() {
    if (offset == 0) first_input[sent] = clock;
    offset += beat_bytes;
    bytes_taken += beat_bytes;
    if (*ports.s_tlast) sent++, offset = 0;
    offering = false;
    last_move = clock;
  }

  bool output_ready() {
    if (now.valid && now.last && held++ < hold_last) return false;
    return (now.valid || !ready_after_valid) && !chance(output_stall);
  }

  void check_keep() {
    for (size_t lane = 0; lane < output_bytes && lane_bytes > 1; lane += lane_bytes) {
      const uint64_t part = (now.keep >> lane) & low_bits(lane_bytes);
      if (part != 0 && part != low_bits(lane_bytes)) fail("m_axis_tkeep splits a value");
    }
    if (!now.last && now.keep != low_bits(output_bytes)) fail("m_axis_tkeep has a gap in mid-frame");
    if (now.keep & (now.keep + 1)) fail("m_axis_tkeep is not a run from bit 0");
  }

  void output_taken() {
    if (received == frames.size() || (received == sent && offset == 0)) {
      fail("a beat came out that no input frame accounts for");
    }
    if (now.user && !now.last) fail("m_axis_tuser is high before the last beat");
    if (now.last && received == sent) fail("a frame ended before its input did");
    check_keep();
    if (!receiving) first_output = clock;
    receiving = !now.last;
    for (size_t lane = 0; lane < output_bytes; lane++) {
      if (now.keep >> lane & 1) collected.push_back(now.data[lane]);
    }
    if (collected.size() > output_limit) fail("the output frame does not end");
    if (now.keep != 0 || now.last) last_move = clock;
    if (now.last) write_frame();
  }

  void write_frame() {
    const uint64_t header[] = {collected.size(), now.user, first_input[received], first_output, clock};
    if (!output || std::fwrite(header, sizeof header, 1, output) != 1 ||
        (!collected.empty() && std::fwrite(collected.data(), collected.size(), 1, output) != 1)) {
      fail_file("output");
    }
    collected.clear();
    received++;
    held = 0;
  }

  void step() {
    if (!offering) drive_input();
    const bool ready = *ports.m_tready = output_ready();
    settle(false);
    const Outputs before = sample();
    if (before.ready != now.ready || !before.same_beat(now)) {
      fail("an output follows an input without a clock edge");
    }
    if (offering && now.ready) input_taken();
    if (now.valid && ready) output_taken();
    settle(true);
    now = sample();
    if (before.valid && !ready && !now.same_beat(before)) fail("a stalled output beat changed");
    if (++clock % PROGRESS_CLOCKS == 0) report_progress();
  }

  void report_progress() const {
    std::printf("%llu\n", (unsigned long long)bytes_taken);
    std::fflush(stdout);
  }
};

}  // namespace

int main(int count, char** values) {
  for (int index = 1; index < count; index++) {
    const std::string pair = values[index];
    arguments[pair.substr(0, pair.find('='))] = pair.substr(pair.find('=') + 1);
  }
  random_state = number("seed");
  random_word();
  Bench().run();
}

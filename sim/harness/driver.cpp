// Drives frames through any AXI4-Stream core, checking the stream rules on every clock.
//
// Arguments are NAME=VALUE pairs; sim/drive.ts lists them. Numbers in files are little-endian.
//   input file:  for each frame, the u64 fields of `Header`, a u64 tkeep for each pattern, its bytes
//   output file: for each frame, u64 length, flag, input frame, first input clock, first and last
//                output clock, then its bytes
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

struct Header {
  uint64_t length;
  uint64_t patterns;  // beats whose tkeep is given; if there are any, they are all of the frame
  uint64_t open;      // no tlast
  uint64_t outputs;   // the output frames that it gives
  uint64_t packets;   // these may end before it does
};

struct Frame : Header {
  std::vector<uint64_t> keeps;
  Bytes bytes;
};

template <typename Item>
void read_items(FILE* file, std::vector<Item>& items, size_t count) {
  items.resize(count);
  if (count > 0 && std::fread(items.data(), sizeof(Item), count, file) != count) fail_file("input");
}

std::vector<Frame> read_frames() {
  FILE* file = std::fopen(arguments.at("input").c_str(), "rb");
  if (!file) fail_file("input");
  std::vector<Frame> frames;
  for (Header header; std::fread(&header, sizeof header, 1, file) == 1;) {
    Frame& frame = frames.emplace_back(Frame{header, {}, {}});
    read_items(file, frame.keeps, header.patterns);
    read_items(file, frame.bytes, header.length);
  }
  std::fclose(file);
  return frames;
}

struct OutputFrame {
  Bytes bytes;
  uint64_t flag, first_clock, last_clock, frames_before;
};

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
    drive_idle();
    reset();
    while (done < frames.size()) {
      if (resets_left > 0 && chance(reset_chance)) {
        resets_left--;
        reset();
      }
      step();
      if (clock - last_move > QUIET_CLOCKS + hold_last) settle_count();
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
  const double empty_beat = number("emptyBeat"), empty_last = number("emptyLastBeat");
  const double scatter = number("scatter"), reset_chance = number("resetChance");
  const uint64_t reset_clocks = number("resetClocks");
  const uint64_t hold_last = number("holdLastBeat"), output_limit = number("outputLimit");
  uint64_t resets_left = number("resets"), frames_since_reset = 0;

  std::vector<Frame> frames = read_frames();
  const Ports ports = open_core(1 + random_word() % 0x7ffffffe, arguments.at("trace").c_str());
  FILE* const output = std::fopen(arguments.at("output").c_str(), "wb");

  Outputs now{};
  uint64_t clock = 0, last_move = 0, bytes_taken = 0, held = 0;

  // The source is at frame `sent`. The beat on offer has `beat_bytes`, and may be the frame's last.
  size_t sent = 0, offset = 0, beats = 0, beat_bytes = 0;
  bool begun = false, offering = false, is_filler = false, is_final = false;
  std::vector<uint64_t> first_input = std::vector<uint64_t>(frames.size());

  // The sink is at the output of frame `done`. Of that, `whole` has come, and `arriving` is coming.
  size_t done = 0;
  bool receiving = false;
  std::vector<OutputFrame> whole;
  OutputFrame arriving{};

  [[noreturn]] void fail(const char* rule) {
    std::fprintf(stderr, "%s (frame %zu, clock %llu)\n", rule, done, (unsigned long long)clock);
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

  // The first clock of a reset meets the source as it was. From the second on, the source is out of
  // reset, and offers again the frames that had not come out whole.
  void reset() {
    while (done > 0 && frames[done - 1].open && frames[done - 1].outputs == 0) done--;
    sent = done;
    offset = beats = frames_since_reset = 0;
    begun = offering = receiving = false;
    whole.clear();
    arriving.bytes.clear();
    *ports.rst = 1;
    for (uint64_t left = 1 + random_word() % reset_clocks; left > 0; left--) {
      *ports.m_tready = random_word() & 1;
      settle(false);
      settle(true);
      now = sample();
      if (now.valid) fail("m_axis_tvalid is high in reset");
      if (now.ready) fail("s_axis_tready is high in reset");
      if (!offering) drive_input();
    }
    *ports.rst = 0;
  }

  // Lanes outside tkeep get garbage.
  void drive_beat(const uint8_t* data, uint64_t keep, bool last) {
    for (size_t lane = 0; lane < input_bytes; lane++) {
      ports.s_tdata[lane] = data && (keep >> lane & 1) ? *data++ : random_word();
    }
    std::memcpy(ports.s_tkeep, &keep, (input_bytes + 7) / 8);
    *ports.s_tlast = last;
  }

  void drive_idle() {
    *ports.s_tvalid = 0;
    drive_beat(nullptr, random_word() & low_bits(input_bytes), random_word() & 1);
  }

  // The tkeep of a frame's next beat, which has at most `left` bytes.
  uint64_t next_keep(const Frame& frame, size_t left) {
    if (frame.patterns > 0) return frame.keeps[beats];
    if (!chance(scatter)) return low_bits(std::min(left, input_bytes));
    uint64_t keep = random_word() & low_bits(input_bytes);
    while (size_t(__builtin_popcountll(keep)) > left) keep &= keep - 1;
    return keep;
  }

  // Offers the next beat; or in a stall, an empty beat or nothing.
  void drive_input() {
    const bool has_frame = sent < frames.size() && !(isolate && sent > done);
    is_filler = has_frame && chance(input_stall);
    offering = has_frame && (!is_filler || chance(empty_beat));
    if (!offering) return drive_idle();
    *ports.s_tvalid = 1;
    if (is_filler) return drive_beat(nullptr, 0, false);
    const Frame& frame = frames[sent];
    const size_t left = frame.length - offset;
    const uint64_t keep = next_keep(frame, left);
    beat_bytes = __builtin_popcountll(keep);
    is_final = frame.patterns > 0 ? beats + 1 == frame.patterns
                                  : beat_bytes == left && !(left == input_bytes && chance(empty_last));
    drive_beat(frame.bytes.data() + offset, keep, is_final && !frame.open);
  }

  void input_taken() {
    offering = false;
    if (is_filler) return;
    if (!begun) first_input[sent] = clock;
    begun = !is_final;
    offset = is_final ? 0 : offset + beat_bytes;
    beats = is_final ? 0 : beats + 1;
    sent += is_final;
    bytes_taken += beat_bytes;
    last_move = clock;
    finish_frames();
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

  // Whether a beat may come out. An open frame may have begun an output that it does not finish.
  bool is_awaited() const {
    const bool has_input = done < sent || begun;
    if (has_input && whole.size() < frames[done].outputs) return true;
    return !now.last && (has_input ? frames[done].open : done > 0 && frames[done - 1].open);
  }

  void output_taken() {
    if (!is_awaited()) fail("a beat came out that no input frame accounts for");
    if (now.user && !now.last) fail("m_axis_tuser is high before the last beat");
    if (now.last && done == sent && !frames[done].packets) fail("a frame ended before its input did");
    check_keep();
    if (!receiving) arriving.first_clock = clock;
    receiving = !now.last;
    for (size_t lane = 0; lane < output_bytes; lane++) {
      if (now.keep >> lane & 1) arriving.bytes.push_back(now.data[lane]);
    }
    if (arriving.bytes.size() > output_limit) fail("the output frame does not end");
    if (now.keep != 0 || now.last) last_move = clock;
    if (!now.last) return;
    whole.push_back({std::move(arriving.bytes), now.user, arriving.first_clock, clock, frames_since_reset++});
    arriving.bytes.clear();
    held = 0;
    finish_frames();
  }

  // An input frame's output is written only once it is all there, since a reset has it made again.
  void finish_frames() {
    for (; done < sent && whole.size() == frames[done].outputs; done++) {
      for (const OutputFrame& frame : whole) write_frame(frame);
      whole.clear();
    }
  }

  // An input frame that may give any number of outputs has given them all once the core is quiet.
  void settle_count() {
    if (done == sent || receiving || frames[done].outputs != UINT64_MAX) return;
    frames[done].outputs = whole.size();
    finish_frames();
  }

  void write_frame(const OutputFrame& frame) {
    const size_t length = frame.bytes.size();
    const uint64_t header[] = {length, frame.flag, done, frame.frames_before,
                               first_input[done], frame.first_clock, frame.last_clock};
    if (!output || std::fwrite(header, sizeof header, 1, output) != 1 ||
        (length > 0 && std::fwrite(frame.bytes.data(), length, 1, output) != 1)) {
      fail_file("output");
    }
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

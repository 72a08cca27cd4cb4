// Drives frames through any AXI4-Stream core, checking the stream rules on every clock. A core with
// two clocks gets the same on both. With link=1, the bench of link_bench.h runs instead.
//
// sim/drive.ts lists the arguments.
//   input file:  for each frame, the u64 fields of `Header`, a u64 tkeep for each pattern, its bytes
//   output file: for each frame, a record as `write_frame` makes it
#include "bench.h"
#include "link_bench.h"

namespace {

struct Header {
  uint64_t length;
  uint64_t patterns;  // beats whose tkeep is given; if there are any, they are all of the frame
  uint64_t open;      // no tlast
  uint64_t outputs;   // the output frames that it gives
  uint64_t packets;   // these may end before it does
  uint64_t user;      // s_axis_tuser on its first beat
};

struct Frame : Header {
  std::vector<uint64_t> keeps;
  Bytes bytes;
};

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
  uint64_t flag, first_user, first_clock, last_clock, frames_before;
};

class FrameBench : Bench {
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
    finish();
  }

 private:
  const bool isolate = number("isolate");
  const bool ready_after_valid = number("readyAfterValid");
  const double input_stall = number("inputStall"), output_stall = number("outputStall");
  const double empty_beat = number("emptyBeat"), empty_last = number("emptyLastBeat");
  const double scatter = number("scatter"), reset_chance = number("resetChance");
  const uint64_t reset_clocks = number("resetClocks");
  const uint64_t hold_last = number("holdLastBeat");
  uint64_t resets_left = number("resets"), frames_since_reset = 0;

  std::vector<Frame> frames = read_frames();
  uint64_t last_move = 0, held = 0;

  // The source is at frame `sent`. The beat on offer has `beat_bytes`, and may be the frame's last.
  size_t sent = 0, offset = 0, beats = 0, beat_bytes = 0;
  bool begun = false, offering = false, is_filler = false, is_final = false;
  std::vector<uint64_t> first_input = std::vector<uint64_t>(frames.size()), input_waits = first_input;

  // The sink is at the output of frame `done`. Of that, `whole` has come, and `arriving` is coming.
  bool receiving = false;
  std::vector<OutputFrame> whole;
  OutputFrame arriving{};

  void settle(bool level) {
    *ports.clk = level;
    if (ports.m_clk) *ports.m_clk = level, *ports.m_rst = *ports.rst;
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
    drive_data(frame.bytes.data(), offset, keep, is_final && !frame.open, begun ? 0 : frame.user);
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

  // Whether a beat may come out. An open frame may have begun an output that it does not finish.
  bool is_awaited() const {
    const bool has_input = done < sent || begun;
    if (has_input && whole.size() < frames[done].outputs) return true;
    return !now.last && (has_input ? frames[done].open : done > 0 && frames[done - 1].open);
  }

  void output_taken() {
    if (!is_awaited()) fail("a beat came out that no input frame accounts for");
    if (now.last && done == sent && !frames[done].packets) fail("a frame ended before its input did");
    if (receiving && (now.user & low_bits(flag_bit))) fail("m_axis_tuser marks a start in mid-frame");
    take_beat(arriving.bytes);
    if (!receiving) arriving.first_clock = clock, arriving.first_user = now.user;
    receiving = !now.last;
    if (now.keep != 0 || now.last) last_move = clock;
    if (!now.last) return;
    whole.push_back({std::move(arriving.bytes), is_flagged(), arriving.first_user, arriving.first_clock, clock,
                     frames_since_reset++});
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
    write_record({frame.flag, frame.first_user, done, frame.frames_before, first_input[done],
                  frame.first_clock, frame.last_clock, input_waits[done]},
                 frame.bytes);
  }

  void step() {
    if (!offering) drive_input();
    const bool ready = *ports.m_tready = output_ready();
    settle(false);
    const Outputs before = sample();
    if (before.ready != now.ready || !before.same_beat(now)) {
      fail("an output follows an input without a clock edge");
    }
    if (offering && !now.ready && begun) input_waits[sent]++;
    if (offering && now.ready) input_taken();
    if (now.valid && ready) output_taken();
    settle(true);
    now = sample();
    if (before.valid && !ready && !now.same_beat(before)) fail("a stalled output beat changed");
    count_clock();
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
  if (number("link")) LinkBench().run();
  else FrameBench().run();
}

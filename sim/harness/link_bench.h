// Drives an encoder that has a FIFO: a source at its own rate, which ignores tready if the core is
// live, and a link of a given rate, with pauses, and with a clock and a reset of its own if the core
// has them. What comes out is only recorded, since any packet may be lost.
//
// sim/link/drive-link.ts lists the arguments.
//   input file:  for each leg, the doubles of `LegHeader`, then its bytes
//   output file: records of an `Event`, the leg, the clock, and two values
#pragma once
#include "bench.h"

namespace {

// One frame of the source, and how the core is treated meanwhile.
struct LegHeader {
  double length, open, user;
  double source_rate, link_rate, clock_ratio;  // beats, bytes and m_clk's edges, for each clock of clk
  double stall;                                // the chance that either side misses its turn
  double pause_clocks, pause_every;            // the link stops for so many clocks, once in so many
  double link_reset_chance;                    // on each clock of m_clk
  double wait_clocks;                          // afterwards, the source waits so long
  double drains;                               // then until all is out, with the link at its fastest
  double reset_clocks;                         // and then rst is high for so long
};

class LinkBench : Bench {
 public:
  void run() {
    FILE* file = std::fopen(arguments.at("input").c_str(), "rb");
    if (!file) fail_file("input");
    for (; std::fread(&leg, sizeof leg, 1, file) == 1 && !has_stopped(); done++) {
      read_items(file, data, leg.length);
      if (done == 0) power_up();
      run_leg();
    }
    std::fclose(file);
    finish();
  }

 private:
  enum Event { FRAME, SOURCE_END, LEG_END, FILL };
  // A live core is ready this many clocks after its reset.
  static constexpr uint64_t READY_CLOCKS = 4;
  static constexpr uint64_t PERIOD = 1 << 20;

  const bool stops_at_loss = number("stopsAtLoss");
  const uint64_t link_reset_clocks = number("resetClocks"), quiet_clocks = number("quietClocks");
  const uint64_t sample_clocks = number("sampleClocks");

  LegHeader leg{};
  Bytes data, arriving;
  uint64_t next_edge = 0, next_link_edge = 0;

  // The source.
  size_t offset = 0, beat_bytes = 0;
  bool has_frame = false, offering = false;
  double beats_due = 0;
  uint64_t reset_left = 0, since_reset = 0, first_taken = 0, last_taken = 0, overflows = 0;

  // The link. `quiet` counts the clocks of each side since anything came out.
  double credit = 0;
  uint64_t link_reset_left = 0, quiet = 0, link_quiet = 0;
  bool powered = false, link_powered = false;
  uint32_t peak = 0, sample_peak = 0;
  uint64_t sampled_overflows = 0;

  bool has_stopped() const { return stops_at_loss && overflows > 0; }

  void record(Event event, uint64_t first, uint64_t second, const Bytes& bytes = {}) {
    write_record({event, done, clock, first, second}, bytes);
  }

  // Both resets, for one clock each. The source does not wait for the link's.
  void power_up() {
    reset_left = link_reset_left = 1;
    if (ports.m_clk) next_link_edge = random_word() % uint64_t(PERIOD / leg.clock_ratio);
    drive_idle();
    drive_source();
    drive_link();
    lower_clocks();
  }

  void run_leg() {
    has_frame = true;
    offset = peak = 0;
    last_taken = clock;
    drive_source();
    while (has_frame && !has_stopped()) {
      step();
      if (clock - last_taken > HANG_CLOCKS + 2 / leg.source_rate && quiet > HANG_CLOCKS) fail("the core hangs");
    }
    record(SOURCE_END, first_taken, last_taken);
    leg.link_reset_chance = 0;
    for (const uint64_t end = clock + leg.wait_clocks; clock < end && !has_stopped();) step();
    if (leg.drains) leg.link_rate = output_bytes * leg.clock_ratio, leg.pause_clocks = 0;
    quiet = link_quiet = 0;
    while (leg.drains && (quiet < quiet_clocks || link_quiet < QUIET_CLOCKS)) step();
    reset_left = leg.reset_clocks;
    const bool resets = reset_left > 0;
    drive_source();
    while (reset_left > 0) step();
    record(LEG_END, overflows, peak);
    if (resets) overflows = sampled_overflows = 0;
  }

  void drive_source() {
    *ports.rst = reset_left > 0;
    if (offering) return;
    if (!has_frame || beats_due < 1 || chance(leg.stall)) return drive_idle();
    beats_due -= 1;
    offering = true;
    beat_bytes = std::min(data.size() - offset, input_bytes);
    const bool is_final = offset + beat_bytes == data.size();
    *ports.s_tvalid = 1;
    drive_data(data.data(), offset, low_bits(beat_bytes), is_final && !leg.open, offset == 0 ? leg.user : 0);
  }

  void drive_link() {
    if (ports.m_rst) *ports.m_rst = link_reset_left > 0;
    const bool pauses = leg.pause_clocks > 0 && clock % uint64_t(leg.pause_every) >= leg.pause_every - leg.pause_clocks;
    const double earned = pauses ? 0 : leg.link_rate / (ports.m_clk ? leg.clock_ratio : 1);
    // An idle link saves up for one beat only.
    credit = std::min(credit, double(output_bytes)) + earned;
    *ports.m_tready = !pauses && credit >= output_bytes && !chance(leg.stall);
  }

  void lower_clocks() {
    *ports.clk = 0;
    if (ports.m_clk) *ports.m_clk = 0;
    evaluate_core();
  }

  // The next edge of either clock, or of both.
  void step() {
    const bool source_edge = !ports.m_clk || next_edge <= next_link_edge;
    const bool link_edge = !ports.m_clk || next_link_edge <= next_edge;
    const bool link_resets = ports.m_rst ? *ports.m_rst : *ports.rst;
    lower_clocks();
    const Outputs before = sample();
    if (link_powered && !before.same_beat(now)) fail("an output follows an input without a clock edge");
    const bool stalled = link_powered && before.valid && !(link_edge && (*ports.m_tready || link_resets));
    if (source_edge) before_source_edge();
    if (link_edge) before_link_edge(link_resets);
    *ports.clk = source_edge;
    if (ports.m_clk) *ports.m_clk = link_edge;
    evaluate_core();
    now = sample();
    if (stalled && !now.same_beat(before)) fail("a stalled output beat changed");
    if (source_edge) after_source_edge();
    if (link_edge) after_link_edge(link_resets);
  }

  void before_source_edge() {
    if (!powered) return;
    if (ports.overflow && *ports.overflow) overflows++, quiet = 0;
    if (*ports.rst) return;
    if (ports.overflow && !now.ready && (offering || since_reset >= READY_CLOCKS)) fail("s_axis_tready is low");
    if (!offering || !now.ready) return;
    offering = false;
    if (offset == 0) first_taken = clock;
    offset += beat_bytes;
    bytes_taken += beat_bytes;
    has_frame = offset < data.size();
    last_taken = clock;
  }

  void after_source_edge() {
    powered = true;
    since_reset = *ports.rst ? 0 : since_reset + 1;
    if (*ports.rst && now.ready) fail("s_axis_tready is high in reset");
    if (*ports.rst) reset_left--, beats_due = 0;
    // After a reset the source starts as soon as it may.
    if (now.ready || since_reset > READY_CLOCKS) beats_due = std::min(beats_due, 1.0) + leg.source_rate;
    next_edge += PERIOD;
    quiet++;
    watch_fill();
    count_clock();
    drive_source();
  }

  void watch_fill() {
    uint32_t fill = 0;
    if (ports.fill) std::memcpy(&fill, ports.fill, sizeof fill);
    peak = std::max(peak, fill);
    sample_peak = std::max(sample_peak, fill);
    if (sample_clocks == 0 || !has_frame || (clock + 1) % sample_clocks != 0) return;
    record(FILL, sample_peak, overflows - sampled_overflows);
    sample_peak = 0;
    sampled_overflows = overflows;
  }

  void before_link_edge(bool resets) {
    if (resets) return arriving.clear();
    if (!now.valid) return;
    quiet = link_quiet = 0;
    if (!*ports.m_tready) return;
    credit -= __builtin_popcountll(now.keep);
    take_beat(arriving);
    if (!now.last) return;
    record(FRAME, is_flagged(), 0, arriving);
    arriving.clear();
  }

  void after_link_edge(bool resets) {
    link_powered = true;
    if (resets && now.valid) fail("m_axis_tvalid is high in reset");
    if (ports.m_rst && resets) link_reset_left--;
    if (ports.m_rst && !resets && chance(leg.link_reset_chance)) link_reset_left = 1 + random_word() % link_reset_clocks;
    next_link_edge += PERIOD / leg.clock_ratio;
    link_quiet++;
    drive_link();
  }
};

}  // namespace

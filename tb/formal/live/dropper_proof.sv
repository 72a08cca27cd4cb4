// The packet dropper, whatever its FIFO says and whenever that is flushed: a frame goes in whole, or
// flagged, or not at all; it gets the number of its place in the source; and `overflow` counts the rest.
module dropper_proof #(
  parameter TWO_CLOCKS = 0,
  parameter GUARDED = 0,
  parameter [15:0] MARKER = 0
) (
  input wire clk,
  input wire rst,
  input wire tight,
  input wire is_roomy,
  input wire shallow,
  input wire may_flush,
  input wire link_resets,
  input wire owes,
  input wire may_miss,
  input wire [31:0] s_word,
  input wire [4:0] s_place,
  input wire s_tail,
  input wire s_last,
  input wire s_error,
  input wire s_valid
);

  reg started = 0, mid_frame = 0;
  always @* assume ((started || rst) && clk);

  wire roomy = is_roomy && !tight;
  wire flushes = TWO_CLOCKS && may_flush;
  wire closed = flushes || link_resets;
  wire missed = GUARDED && may_miss && !s_valid && !mid_frame;
  wire [31:0] m_word;
  wire [4:0] m_place;
  wire overflow, repaid, s_ready, m_tail, m_last, m_error, m_valid;

  dut_packet_dropper dut (.*);

  wire ticks = 1, writes = m_valid;
  `include "feeder_rule.svh"

  // The source's word of the clock before, which is the one that may now be written.
  reg [37:0] word = 0;
  reg [15:0] number = 0; // of the frames that have ended
  reg came = 0, first = 0, last = 0, bad = 0;

  // What the packet writer will make of the FIFO's words.
  reg open = 0; // a frame is in the FIFO in part
  reg whole = 0; // and so far it lacks no word
  reg in_step = 0; // it will give the next frame its right number
  reg counted = 0; // `overflow` has been high for this frame

  wire is_header = m_valid && m_error && !m_last;
  wire passes = m_valid && !is_header;
  wire is_whole = passes && (open ? whole : first);
  wire arrives = passes && m_last && !m_error;
  wire counts = overflow && !(TWO_CLOCKS && repaid);

  always @($global_clock) begin
    started <= 1;
    word <= {s_word, s_place, s_tail};
    {came, first, last, bad} <= {s_valid || missed, !mid_frame, s_last || missed, s_error || missed};
    if (s_valid) mid_frame <= !s_last;
    if ((s_valid && s_last) || missed) number <= number + 1;

    if (passes) open <= !m_last;
    if (came) whole <= is_whole;
    if (came && first && !passes) in_step <= 0;
    if (is_header) in_step <= 1;
    if (flushes) {open, in_step} <= 0;
    if (came) counted <= !last && (counted || counts);
    if (rst) {mid_frame, number, came, open, in_step, counted} <= 0;
  end

  always @* if (started) begin
    assert (s_ready && is_fed_well);
    if (passes) assert (came && is_whole && (open || in_step) && m_word == word[37:6]);
    if (arrives) assert (last && !bad && {m_place, m_tail} == word[5:0]);
    if (is_header) assert (!open && (came ? last : !mid_frame) && m_word == {MARKER, number} && m_place == 31);
    if (counts) assert (came && !counted);
    if (came && last) assert ((counted || counts) == !arrives);
    if (TWO_CLOCKS && repaid) assert (overflow && owes);

    cover (arrives && !first && number == 3);
    cover (passes && m_last && m_error && !last);
    cover (is_header && counts);
    cover (!TWO_CLOCKS || (counts && !first && !m_valid));
  end

endmodule

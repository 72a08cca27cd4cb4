// The source guard, before any coder that gives up its frames in order: a packet passes whole, or
// flagged, or is reported as missed, after all that came before it and ahead of all that come later.
module guard_proof #(
  parameter MOST = 1 // frames in the coder, and packets not yet reported
) (
  input wire clk,
  input wire rst,
  input wire tight,
  input wire may_leave,
  input wire [7:0] s_word,
  input wire s_length,
  input wire s_last,
  input wire s_error,
  input wire s_valid
);

  reg started = 0, mid_frame = 0;
  reg [3:0] in_coder = 0, unreported = 0;
  always @* assume ((started || rst) && clk && in_coder <= MOST && unreported <= MOST);

  wire frame_leaves = may_leave && in_coder != 0;
  wire [7:0] m_word;
  wire missed, s_ready, m_length, m_last, m_error, m_valid;

  dut_source_guard dut (.*);

  wire ticks = 1, flushes = 0, writes = m_valid;
  `include "feeder_rule.svh"

  // The source's word of the clock before.
  reg [8:0] word = 0;
  reg came = 0, first = 0, last = 0, bad = 0, was_reset = 1;
  reg open = 0;
  reg [3:0] waited = 0;

  always @* if (tight) assume (open || in_coder != 0);

  wire is_left_out = came && first && !m_valid;
  wire is_due = unreported != 0 && in_coder == 0 && !open && !missed;

  always @($global_clock) begin
    started <= 1;
    {word, came, first, last, bad, was_reset} <= {s_word, s_length, s_valid, !mid_frame, s_last, s_error, rst};
    if (s_valid) mid_frame <= !s_last;
    if (m_valid) open <= !m_last;
    in_coder <= in_coder + (m_valid && m_last) - frame_leaves;
    unreported <= unreported + is_left_out - missed;
    waited <= is_due ? {waited, 1'b1} : 0;
    if (rst) {mid_frame, came, open, in_coder, unreported, waited} <= 0;
  end

  always @* if (started) begin
    assert (s_ready == !was_reset && is_fed_well);
    if (came) assert (m_valid ? open == !first : !open);
    if (m_valid) assert (came && {m_word, m_length} == word && (m_last || !last));
    if (m_valid && m_last && !m_error) assert (last && !bad);
    if (m_valid && first) assert (unreported == 0);
    if (missed) assert (unreported != 0 && in_coder == 0 && !open);
    assert (!waited[3]);

    cover (m_valid && m_last && !last);
    cover (missed && unreported == 2);
    cover (m_valid && m_last && !m_error && in_coder == 2);
  end

endmodule

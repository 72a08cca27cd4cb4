// Frames come out in order, each with the bits that went in, and the module never hangs.
//
// The prover picks any one frame, and any one bit of it, and the monitor counts how much is ahead
// of them. What holds for every pick holds for every bit: none is lost, repeated or changed.
//
// The macro ASPECT splits the work into three proofs, which together take less time than one:
// "frames" picks nothing, "counts" picks a frame, and "bits" marks a bit in it. "all" is for covers.
module frame_monitor #(
  parameter IN = 1,
  parameter OUT = 1,
  parameter COUNT_BITS = 6,
  parameter PATIENCE = 15 // clocks without a move
) (
  input wire clk,
  input wire rst,
  input wire [IN-1:0] s_bits, // first bit on top
  input wire [COUNT_BITS-1:0] s_count,
  input wire s_last,
  input wire s_valid,
  input wire s_ready,
  input wire [OUT-1:0] m_bits,
  input wire [COUNT_BITS-1:0] m_count,
  input wire m_last,
  input wire m_valid,
  input wire m_ready,
  output wire entering, // a beat of the picked frame goes in
  output wire leaving, // a beat of the picked frame is offered, and `held` counts all its bits
  output reg closed = 0, // its last beat has gone in
  output reg [COUNT_BITS-1:0] held = 0 // its bits inside the module, ahead of the marked one if any
);

  reg started = 0;
  always @(posedge clk) started <= 1;
  always @* assume (started || rst);

  wire goes_in = s_valid && s_ready;
  wire frame_leaves = m_valid && m_ready && m_last;

  // Frames. `ahead` counts, in unary, the whole ones inside the module, ahead of the picked one if any.
  (* anyseq *) wire picks_frame;
  reg mid_frame = 0, picked = 0, done = 0;
  reg [11:0] ahead = 0;
  wire picks = `ASPECT != "frames" && picks_frame && !picked && !mid_frame && goes_in;
  wire shows = !rst && picked && !done && !ahead[0] && m_valid;

  // Bits.
  (* anyseq *) wire [COUNT_BITS-1:0] place;
  reg marked = 0, mark = 0;
  wire marks = (`ASPECT == "bits" || `ASPECT == "all") && entering && place < s_count;
  wire [IN-1:0] from_place = s_bits << place;
  wire [OUT-1:0] from_mark = m_bits << held;
  wire mark_shows = shows && marked && held < m_count;

  assign entering = picks || (picked && !done && !closed && !marked && goes_in);
  assign leaving = `ASPECT != "bits" && shows && !marked;

  // Progress. A beat is offered whatever m_ready does, and with no later input to push it.
  reg [PATIENCE:0] waited = 0;
  wire waits = `ASPECT == "frames" && (ahead[0] || s_valid) && !goes_in && !m_valid;

  always @(posedge clk) begin
    if (goes_in) mid_frame <= !s_last;
    if (picks) picked <= 1;
    ahead <= (goes_in && s_last && !picked && !picks ? {ahead, 1'b1} : ahead) >> frame_leaves;
    if (entering) closed <= s_last && !marks;
    if (marks) {marked, mark} <= {1'b1, from_place[IN-1]};
    held <= held + (marks ? place : entering ? s_count : 0) - (shows && m_ready ? m_count : 0);
    waited <= waits ? {waited, 1'b1} : 0;

    if (rst) {mid_frame, picked, done, ahead, waited} <= 0;
    else if (shows && m_ready && (m_last || mark_shows)) done <= 1;
    if (rst || done) {closed, held, marked, mark} <= 0;
  end

  always @* if (!rst && !done) begin
    // The monitor's counters do not wrap.
    if (`ASPECT == "frames") assert (!ahead[11]);
    if (`ASPECT == "counts") assert (!held[COUNT_BITS-1]);

    if (`ASPECT == "frames" && m_valid) assert (ahead[0] || (mid_frame && !m_last));
    if (leaving) assert (m_count <= held);
    if (mark_shows) assert (from_mark[OUT-1] == mark);
    assert (!waited[PATIENCE]);

    cover (mark_shows && m_ready && mark);
    cover (mark_shows && m_ready && !mark);
    cover (leaving && frame_leaves);
  end

endmodule

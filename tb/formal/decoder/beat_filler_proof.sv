// The beat filler, the decoder's skip unit, puts out each frame's units and runs in order, in full
// beats and one last beat. It holds back no beat but the one that a run leaves to the next slot,
// and needs no later slot to push a frame out.
module beat_filler_proof #(
  parameter UNITS = 1, // of 16 bits
  parameter COUNT_BITS = 1
) (
  input wire clk,
  input wire rst,
  input wire [15:0] s_unit,
  input wire [1:0] s_gap,
  input wire [COUNT_BITS-1:0] s_count,
  input wire s_tail,
  input wire s_bad,
  input wire [1:0] kind,
  input wire m_ready
);

  wire s_is_unit = kind == 1, s_is_run = kind == 2, s_is_end = kind == 3;
  wire [16*UNITS-1:0] m_word;
  wire [$clog2(2 * UNITS + 1)-1:0] m_length;
  wire s_ready, m_last, m_error, m_valid;

  dut_beat_filler dut (.*);

  reg started = 0;
  always @(posedge clk) started <= 1;
  always @* assume ((started || rst) && (!s_is_run || s_count != 0));

  // An empty beat may hold anything.
  wire [16*UNITS-1:0] shown = m_length == 0 ? 0 : m_word;

  stall_rule #(16 * UNITS + 10) sink (clk, rst, m_valid, m_ready, {shown, 8'd0 + m_length, m_last, m_last && m_error});

  // The frame's units inside the filler, and how many of them are ahead of one that the prover marks.
  (* anyseq *) wire [COUNT_BITS:0] place;
  reg [COUNT_BITS:0] held = 0, ahead = 0;
  reg closed = 0, tail = 0, bad = 0, marked = 0;
  reg has_begun = 0; // a run that starts a frame takes a clock to open its first beat
  reg after_run = 0;
  reg [15:0] mark = 0;

  wire [1:0] gap = UNITS > 1 ? s_gap : 0;
  wire leaves = m_valid && m_ready;
  wire [COUNT_BITS:0] staying = !leaves ? held : m_last ? 0 : held - UNITS;
  wire [COUNT_BITS:0] coming = !s_ready ? 0 : s_is_run ? s_count : s_is_unit ? gap + 1 : 0;
  wire owes = closed || held > UNITS;
  wire is_due = closed || held > (after_run && UNITS > 1 ? 2 * UNITS : UNITS);
  wire mark_shows = m_valid && marked && ahead < UNITS;
  wire [16*UNITS-1:0] from_mark = m_word << 16 * ahead;

  always @(posedge clk) begin
    held <= staying + coming;
    if (leaves && m_last) closed <= 0;
    if (s_ready && s_is_end) {closed, tail, bad} <= {1'b1, s_tail, s_bad};
    if (marked && leaves) {marked, ahead} <= {!mark_shows, ahead - UNITS[COUNT_BITS:0]};
    if (!marked && place < coming) {marked, ahead, mark} <= {1'b1, staying + place, s_is_unit && place == gap ? s_unit : 16'd0};
    if (s_ready && kind != 0) after_run <= s_is_run;
    if (m_ready) has_begun <= is_due && !(m_valid && m_last);
    if (rst) {held, closed, marked, has_begun} <= 0;
  end

  always @* if (started && !rst) begin
    if (`ASPECT == "frames") begin
      assert (m_valid ? owes : !(is_due && has_begun));
      if (m_ready && (closed ? leaves && m_last : staying <= UNITS)) assert (s_ready);
      if (m_valid) assert (m_last == (closed && held <= UNITS));
      if (m_valid && !m_last) assert (m_length == 2 * UNITS);
      if (m_valid && m_last) begin
        assert (held <= UNITS && m_length == (held == 0 ? 0 : 2 * held - tail));
        assert (m_error == (bad || (tail && held == 0)));
      end
    end
    if (`ASPECT == "bits" && mark_shows) assert (from_mark[16*UNITS-1 -: 16] == mark);

    cover (mark_shows && mark != 0 && ahead == UNITS - 1);
    cover (held > 3 * UNITS);
    cover (leaves && m_last && held == 0);
    cover (leaves && m_last && tail && coming != 0);
  end

endmodule

// The frame gate, whether or not tlast comes in time, passes no word of a frame that it has closed,
// and closes each frame once. Junk after the stop always flags that frame, or one more at tlast.
module frame_gate_proof #(
  parameter PATIENCE = 1 // moving clocks after the stop with no junk and no close
) (
  input wire clk,
  input wire rst,
  input wire advance,
  input wire [7:0] s_word,
  input wire s_last,
  input wire s_error,
  input wire s_valid,
  input wire m_ready,
  input wire stops,
  input wire is_damaged
);

  reg stopped = 0, damaged = 0;
  wire s_ready, m_blank, m_valid, closes, bad;

  dut_frame_gate dut (.m_word(), .m_offered(), .spare(2'd0), .*);

  reg started = 0;
  always @(posedge clk) started <= 1;
  always @* assume ((started || rst) && (advance || !rst));

  wire takes = s_valid && s_ready;
  wire is_junk = takes && (s_error || ((stopped || closed) && s_word != 8'h00 && s_word != 8'hff));
  wire ends = advance && closes;
  wire flags = ends && (bad || damaged);

  // Of the input frame: its last word is taken, it has been closed, it has junk, it has been flagged.
  reg ended = 0, closed = 0, spoiled = 0, flagged = 0;
  reg [3:0] waited = 0;

  // A word that is taken or passed on after all that starts the next frame.
  wire is_next = ended && closed && (takes || m_valid);
  wire is_same = !is_next;

  always @(posedge clk) begin
    if (advance) begin
      stopped <= (stopped || (stops && (!closed || is_next))) && !closes;
      damaged <= (damaged || (is_damaged && (!closed || is_next))) && !closes;
      waited <= stopped && !closes && !is_junk ? waited + 1 : 0;
      ended <= (ended && is_same) || (takes && s_last);
      closed <= (closed && is_same) || closes;
      spoiled <= is_same ? spoiled || is_junk : takes && s_error;
      flagged <= (flagged && is_same) || flags;
    end
    if (rst) {stopped, damaged, ended, closed, spoiled, flagged, waited} <= 0;
  end

  always @* if (started && !rst) begin
    assert (waited < PATIENCE);
    if (closed && !ended) assert (!m_valid && !closes);
    if (ended && !closed) assert (!s_ready);
    if (closes && closed) assert (bad && spoiled && !flagged);
    if (is_next) assert (flagged || !spoiled);

    cover (ends && !ended && !bad);
    cover (ends && closed);
    cover (is_next && !flagged);
  end

endmodule

// The frame reader, with its length finder, takes any frame, well formed or not, and gives exactly one
// end for it, after its last word. It never hangs, and shows consecutive codewords of the frame.
//
// The aspect "lengths" proves that the finder agrees with the model, at once or, for a slow run, when it
// jumps. The others use the model's lengths. That tlast may stay low is left to the frame gate's proof.
// Yosys joins a `hierconn` wire to the signal of that name when it flattens the design.
module frame_reader_proof #(
  parameter CODEWORD = 1,
  parameter PREFIX = 1,
  parameter WINDOW = 1,
  // From the model: a hex digit for each value of a codeword's first PREFIX bits. It is the
  // codeword's length, or 0 for the end.
  parameter [4 * 2 ** PREFIX - 1:0] LENGTHS = 0
) (
  input wire clk,
  input wire rst,
  input wire advance,
  input wire [7:0] s_word,
  input wire s_length,
  input wire s_last,
  input wire s_error,
  input wire s_valid,
  input wire fault
);

  localparam LEAD = 2;
  localparam PATIENCE = 12; // moving clocks with no word taken and no end

  (* hierconn *) wire [WINDOW-1:0] \dut.u_bit_window.window_q ;
  (* hierconn *) wire [1:0] \dut.u_bit_window.skip_q ;
  (* hierconn *) wire [2:0] \dut.u_bit_window.cut_offset_q ;
  (* hierconn *) wire \dut.u_bit_window.cut_valid_q ;
  (* hierconn *) wire \dut.u_bit_window.shifts ;
  (* hierconn *) wire \dut.u_bit_window.cuts ;

  wire [WINDOW-1:0] window = \dut.u_bit_window.window_q ;
  wire [1:0] skip = \dut.u_bit_window.skip_q ;
  wire [2:0] cut_offset = \dut.u_bit_window.cut_offset_q ;
  wire shifts = \dut.u_bit_window.shifts ;
  wire cut_valid = \dut.u_bit_window.cut_valid_q ;

  (* hierconn *) wire [7:0] \dut.u_gate.waited_q ;
  (* hierconn *) wire \dut.u_gate.draining_q ;

  wire [7+PREFIX-1:0] upcoming;
  wire [2:0] offset;
  wire [3:0] place = {skip[0], offset};
  wire [CODEWORD-1:0] m_codeword;
  wire cuts = \dut.u_bit_window.cuts ;
  wire is_far, is_fed, moves_place, is_repeated, s_ready, m_valid, m_end, m_bad;

  wire [WINDOW-1:0] from_place = window << place, from_cut = window << cut_offset;
  wire [3:0] place_length = LENGTHS[4 * from_place[WINDOW-1 -: PREFIX] +: 4];
  wire [3:0] cut_length = LENGTHS[4 * from_cut[WINDOW-1 -: PREFIX] +: 4];
  wire [3:0] shown_length = LENGTHS[4 * m_codeword[CODEWORD-1 -: PREFIX] +: 4];
  wire [4:0] looked_up, true_end = offset + place_length;
  wire [4:0] past_end = `ASPECT == "lengths" ? looked_up : true_end;
  wire rests = cuts && looked_up == offset && place_length != 0;

  dut_frame_reader dut (.place(offset), .*);
  dut_length_finder lengths (
    .restart(rst || m_end),
    .place(offset),
    .past_end(looked_up),
    .shown(m_codeword[CODEWORD-1 -: PREFIX]),
    .is_shown(m_valid),
    .*
  );

  // The clocks for which the place has rested at a slow run, and whether a cut now shown was one of them.
  reg [2:0] rested = 0;
  reg [1:0] repeated = 0;

  always @(posedge clk) begin
    if (advance) {rested, repeated} <= {rests ? {rested[1:0], 1'b1} : 3'd0, repeated[0], rested[0]};
    if (rst || (advance && m_end)) {rested, repeated} <= 0;
  end

  reg started = 0;
  always @(posedge clk) started <= 1;
  always @* assume ((started || rst) && (advance || !rst) && \dut.u_gate.waited_q < 4);

  wire takes = s_valid && s_ready;
  reg closed = 0, spoiled = 0, has_shifted = 0;
  reg [PATIENCE:0] waited = 0;

  // The words that have come in, with zeros after the last. The next codeword starts `held` bits back.
  reg [15:0] older;
  reg [7:0] newest;
  reg [5:0] held = 0;
  wire [WINDOW+15:0] history = {older, window};
  wire [WINDOW+15:0] to_codeword_end = history >> (held - CODEWORD);

  always @(posedge clk) begin
    if (takes) {closed, spoiled} <= {s_last, spoiled || s_error};
    if (advance) waited <= takes || m_end || !(s_valid || closed) ? 0 : {waited, 1'b1};
    if (shifts) {older, newest, has_shifted} <= {history[WINDOW+7 -: 16], takes ? s_word : 8'd0, 1'b1};
    held <= held + (shifts ? 8 : 0) - (advance && m_valid ? shown_length : 0);
    if (rst || (advance && m_end)) {closed, spoiled, waited, held} <= {{PATIENCE + 3{1'b0}}, -LEAD[5:0]};
    if (rst) has_shifted <= 0;
  end

  // What makes "bits" an induction: where `held` lies in the reader's registers.
  wire [5:0] after_place = WINDOW - {skip, place[2:0]}, after_cut = WINDOW - cut_offset;
  wire [5:0] located = (cut_valid ? after_cut : after_place) + (m_valid ? shown_length : 0);
  wire [5:0] cut_end = after_cut - cut_length;

  always @* if (started && !rst) begin
    if (`ASPECT == "lengths" && !m_end) begin
      if (cuts && skip == 0) assert (looked_up == true_end || (rests && !rested[2]));
      if (cuts && skip == 1) assert (looked_up == true_end || rests);
      if (m_valid) assert (is_repeated == repeated[1]);
    end
    if (`ASPECT == "frames") begin
      assert (!waited[PATIENCE]);
      if (closed || !advance) assert (!s_ready);
      if (shifts) assert (takes || closed);
      if (takes && !shifts) assert (m_bad || m_valid && shown_length == 0);
      if (m_end) assert (closed && (m_bad || !spoiled));
    end
    if (`ASPECT == "bits") begin
      assert (held == located && (!cut_valid || cut_end == after_place));
      if (\dut.u_gate.draining_q ) assert (is_far);
      if (has_shifted) assert (window[7:0] == newest);
      if (m_valid) assert (held >= CODEWORD && m_codeword == to_codeword_end[CODEWORD-1:0]);
    end

    cover (m_end && !m_bad);
    cover (m_end && m_bad && !spoiled);
    cover (m_valid && shown_length == CODEWORD);
  end

endmodule

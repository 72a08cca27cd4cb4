// The frame reader, paced by the sample parser, ends any frame, well formed or not, only after its
// last word, and takes no word of the next before. A fault or an error always makes the frame bad.
module paced_reader_proof #(
  parameter TWO_WORDS = 1,
  parameter END_BITS = 1
) (
  input wire clk,
  input wire rst,
  input wire advance,
  input wire [7:0] s_word,
  input wire s_length,
  input wire s_last,
  input wire s_error,
  input wire s_valid,
  input wire [6:0] run_count
);

  wire [TWO_WORDS-1:0] two_words;
  wire [2:0] place;
  wire [END_BITS-1:0] past_end;
  wire in_first_word, cuts, fault, s_ready, is_shown, frame_ends, m_bad, m_valid;

  dut_frame_reader reader (.m_codeword(), .m_valid(is_shown), .m_end(frame_ends), .*);
  dut_sample_parser parser (.m_length(), .m_reach(), .m_is_raw(), .*);

  reg started = 0;
  always @(posedge clk) started <= 1;

  // tlast comes in time; the frame gate's own proof has the other case.
  (* hierconn *) wire [7:0] \reader.u_gate.waited_q ;

  always @* assume ((started || rst) && \reader.u_gate.waited_q < 4);

  wire takes = s_valid && s_ready;

  reg closed = 0, spoiled = 0, has_samples = 0;

  always @(posedge clk) begin
    if (takes) closed <= s_last;
    if (advance) {spoiled, has_samples} <= {spoiled || fault || (takes && s_error), has_samples || m_valid};
    if (rst || (advance && frame_ends)) {closed, spoiled, has_samples} <= 0;
  end

  always @* if (started && !rst) begin
    if (closed || !advance) assert (!s_ready);
    if (frame_ends) assert (closed && (m_bad || !spoiled));

    cover (frame_ends && !m_bad && has_samples);
    cover (frame_ends && spoiled);
  end

endmodule

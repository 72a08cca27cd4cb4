// The sample parser never hangs, whatever its window holds: it soon cuts a codeword or finds a
// fault, and a sample's codeword moves the place on. It never gives two samples in a row.
module sample_parser_proof #(
  parameter TWO_WORDS = 1,
  parameter END_BITS = 1
) (
  input wire clk,
  input wire rst,
  input wire advance,
  input wire frame_ends,
  input wire [TWO_WORDS-1:0] two_words,
  input wire arrives, // the window has moved on to the place's word
  input wire is_three // long runs are kept to two samples, or three
);

  localparam PATIENCE = 12; // moving clocks in the first word with no cut

  reg [2:0] place = 0;
  reg [1:0] cut = 0;
  reg in_first_word = 0;
  wire [END_BITS-1:0] past_end;
  wire cuts, fault, m_valid;

  dut_sample_parser dut (.run_count({6'd1, is_three}), .is_shown(cut[1]), .m_length(), .m_reach(), .m_is_raw(), .*);

  reg started = 0;
  always @(posedge clk) started <= 1;
  always @* assume (started || rst);

  reg failed = 0, gave = 0, stood = 0;
  reg [3:0] waited = 0;

  always @(posedge clk) begin
    if (advance) begin
      if (cuts) place <= past_end[2:0];
      in_first_word <= cuts ? past_end < 8 : in_first_word || arrives;
      {cut, gave, failed} <= {cut[0], cuts, m_valid, failed || fault};
      stood <= cuts && past_end <= place;
      waited <= cuts || !in_first_word || failed ? 0 : waited + 1;
    end
    if (rst || (advance && frame_ends)) {in_first_word, cut, gave, failed, stood, waited} <= 0;
  end

  always @* if (started && !rst) begin
    assert (waited < PATIENCE);
    assert (in_first_word || !cuts);
    assert (!(m_valid && gave));
    if (m_valid && stood) assert (fault || failed);

    cover (cuts && waited > 4);
    cover (fault);
  end

endmodule

// The codeword packer and the skid buffer after it put out the lead, each chunk's bits, and zeros
// up to a byte, in full words and one last word.
module codeword_packer_proof #(
  parameter CHUNK = 1,
  parameter BYTES = 1
) (
  input wire clk,
  input wire rst,
  input wire [CHUNK-1:0] s_chunk,
  input wire [$clog2(CHUNK + 1)-1:0] s_length,
  input wire s_last,
  input wire s_error,
  input wire s_valid,
  input wire m_ready
);

  localparam WORD = 8 * BYTES, LENGTH = $clog2(BYTES + 1);
  localparam IN = 2 + CHUNK + 7, COUNT_BITS = $clog2(4 * CHUNK + 4 * WORD + 24) + 1;

  wire [WORD-1:0] word, m_word;
  wire [LENGTH-1:0] length, m_length;
  wire s_ready, last, error, valid, ready, m_last, m_error, m_valid;

  dut_codeword_packer dut (
    .m_word(word), .m_length(length), .m_last(last), .m_error(error), .m_valid(valid), .m_ready(ready),
    .m_drains(m_ready || !m_valid), .*
  );
  dut_skid_buffer #(WORD + LENGTH + 2) buffer (
    clk, rst, {word, length, last, error}, valid, ready, {m_word, m_length, m_last, m_error}, m_valid, m_ready
  );

  always @* if (s_valid) assume (s_length <= CHUNK && s_chunk >> s_length == 0);

  // What a chunk adds to the frame, first bit on top.
  reg opens = 1;
  reg [2:0] phase = 0;
  wire [COUNT_BITS-1:0] unpadded = s_length + (opens ? 2 : 0);
  wire [2:0] padding = s_last ? -(phase + unpadded) : 0;
  wire [COUNT_BITS-1:0] s_count = unpadded + padding;
  wire [IN-1:0] at_top = s_chunk << (IN - s_length);
  wire [IN-1:0] s_bits = opens ? {2'b10, at_top[IN-1:2]} : at_top;
  wire [COUNT_BITS-1:0] m_count = m_last ? 8 * m_length : WORD;

  always @(posedge clk) begin
    if (s_valid && s_ready) {opens, phase} <= {s_last, phase + s_count[2:0]};
    if (rst) {opens, phase} <= 4'b1000;
  end

  wire entering, leaving, closed;
  wire [COUNT_BITS-1:0] held;

  frame_monitor #(IN, WORD, COUNT_BITS) monitor (.m_bits(m_word), .*);

  reg flagged = 0;
  always @(posedge clk) if (entering) flagged <= s_error;

  always @* if (!rst) begin
    if (leaving && m_last) assert (closed && m_count == held && m_count != 0 && m_error == flagged);

    cover (leaving && !m_last);
    cover (leaving && m_last && m_error);
    cover (valid && !ready && !s_ready);
  end

endmodule

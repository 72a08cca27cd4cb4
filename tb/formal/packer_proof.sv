// The packer, as bit packer or gearbox, puts out each frame's bits in full words and one last word.
module packer_proof #(
  parameter CHUNK = 1,
  parameter WORD = 1,
  parameter UNIT = 1,
  parameter FULL_CHUNKS = 0,
  parameter WITH_ERROR = 0
) (
  input wire clk,
  input wire rst,
  input wire [CHUNK-1:0] s_chunk,
  input wire [$clog2(CHUNK / UNIT + 1)-1:0] s_length,
  input wire s_last,
  input wire s_error,
  input wire s_valid,
  input wire m_ready
);

  localparam COUNT_BITS = $clog2(16 * CHUNK + 4 * WORD);

  wire [WORD-1:0] m_word;
  wire [$clog2(WORD / UNIT + 1)-1:0] m_length;
  wire s_ready, m_last, m_error, m_valid;

  dut_packer dut (.*);

  wire [COUNT_BITS-1:0] s_count = s_length * UNIT;
  wire [COUNT_BITS-1:0] m_count = m_last ? m_length * UNIT : WORD;
  wire [CHUNK-1:0] past_chunk = s_chunk << s_count;
  wire [WORD-1:0] past_word = m_word << m_count;
  wire flagged = WITH_ERROR ? m_last && m_error : 1'b0;

  always @* if (s_valid) begin
    assume (s_count <= CHUNK && past_chunk == 0);
    if (FULL_CHUNKS && !s_last) assume (s_count == CHUNK);
  end

  stall_rule #(WORD + COUNT_BITS + 2) sink (clk, rst, m_valid, m_ready, {m_word, m_count, m_last, flagged});

  wire entering, leaving, closed;
  wire [COUNT_BITS-1:0] held;

  frame_monitor #(CHUNK, WORD, COUNT_BITS) monitor (.s_bits(s_chunk), .m_bits(m_word), .*);

  reg error = 0;
  always @(posedge clk) if (entering) error <= WITH_ERROR && s_error;

  always @* if (!rst) begin
    if (leaving && m_last) assert (closed && m_count == held && flagged == error);
    if (leaving) assert (m_count <= WORD && past_word == 0);

    cover (leaving && !m_last);
    cover (leaving && m_last && m_count == 0);
    cover (leaving && m_last && m_count == WORD && flagged == WITH_ERROR);
    cover (entering && m_valid && !leaving); // two frames are inside at once
  end

endmodule

// The bit unpacker cuts any frame, well formed or not, into consecutive codewords of the right
// lengths, up to the ending. Then one end slot says whether they stopped exactly there.
module unpacker_proof #(
  parameter BYTES = 1,
  parameter CHUNK = 1, // no codeword is longer than the ending, so none runs past the frame
  parameter ENDING = 1,
  parameter PREFIX = 1,
  parameter NUMBERS = 0, WORDS = 1, // for the lemmas
  // From the model: a hex digit for each value of a codeword's first PREFIX bits. It is the
  // codeword's length, or 0 where no codeword starts so.
  parameter [4 * 2 ** PREFIX - 1:0] LENGTHS = 0
) (
  input wire clk,
  input wire rst,
  input wire [8*BYTES-1:0] s_word,
  input wire [$clog2(BYTES + 1)-1:0] s_length,
  input wire s_last,
  input wire s_error,
  input wire s_valid,
  input wire m_ready
);

  localparam WORD = 8 * BYTES;
  localparam COUNT_BITS = 8;

  wire [CHUNK-1:0] m_codeword;
  wire [$clog2(CHUNK + 1)-1:0] m_length;
  wire s_ready, m_end, m_misplaced, m_valid;

  dut_bit_unpacker dut (.*);

  wire entering, leaving, closed;
  wire [COUNT_BITS-1:0] held;
  wire [COUNT_BITS-1:0] s_count = 8 * s_length;
  // The ending's bits ahead of its stop bit are held against the frame's, like a codeword's.
  wire [COUNT_BITS-1:0] m_count = !m_end ? m_length : m_misplaced ? 0 : ENDING - 1;
  wire [WORD-1:0] past_word = s_word << s_count;

  always @* if (s_valid) assume (s_last ? s_length <= BYTES && past_word == 0 : s_length == BYTES);

  stall_rule #(CHUNK + COUNT_BITS + 1) sink (clk, rst, m_valid, m_ready, {m_codeword, m_count, m_end});

  frame_monitor #(WORD, CHUNK, COUNT_BITS) monitor (.s_bits(s_word), .m_bits(m_codeword), .m_last(m_end), .*);

  // The zeros after the last one of the frame's last byte; 8 if it has no such bit.
  reg [3:0] padding = 8;
  wire [7:0] last_byte = s_word >> (WORD - s_count);
  integer place;

  always @(posedge clk) begin
    if (rst || (leaving && m_ready && m_end)) padding <= 8;
    else if (entering && s_length != 0) begin
      padding <= 8;
      for (place = 7; place >= 0; place = place - 1) if (last_byte[place]) padding <= place;
    end
  end

  reg error = 0;
  always @(posedge clk) if (entering) error <= s_error;

  wire marked = padding != 8;
  wire [COUNT_BITS-1:0] ending = ENDING + padding;
  wire [3:0] wanted = LENGTHS[4 * m_codeword[CHUNK-1 -: PREFIX] +: 4];

  always @* if (`ASPECT == "frames" && !rst && m_valid && !m_end) begin
    assert (m_length != 0 && (wanted == 0 || m_length == wanted));
  end

  always @* if (leaving) begin
    if (m_end) begin
      assert (closed && m_misplaced == (error || !marked || held != ending));
      if (marked) assert (held <= ending);
    end else begin
      if (closed && marked) assert (held > ending);
      if (!closed) assert (held > ENDING + 7); // whatever comes next, the ending starts later
    end

    cover (!m_end && !closed && wanted == PREFIX);
    cover (!m_end && closed);
    cover (m_end && !m_misplaced);
    cover (m_end && m_misplaced && marked);
    cover (m_end && held == 0);
  end

  `include "unpacker_lemmas.svh"

endmodule

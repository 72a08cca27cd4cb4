// The packet writer makes one packet of each frame, of the right length, with the frame's error flag.
// The monitor counts bytes here, and follows none of them.
module packet_writer_proof #(
  parameter BYTES = 2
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

  localparam COUNT_BITS = $clog2(BYTES + 12) + 3;

  wire [8*BYTES-1:0] m_word;
  wire [$clog2(BYTES + 1)-1:0] m_length;
  wire s_ready, m_last, m_error, m_valid;

  dut_packet_writer dut (.*);

  reg opens = 1, stood_still = 0;
  reg [1:0] phase = 0;

  wire [COUNT_BITS-1:0] unpadded = (s_last ? s_length : BYTES) + (opens ? 4 : 0);
  wire [1:0] padding = -(phase + unpadded);
  wire [COUNT_BITS-1:0] s_count = unpadded + (s_last ? padding + 4 : 0);
  wire [COUNT_BITS-1:0] m_count = m_last ? m_length : BYTES;

  always @(posedge clk) begin
    if (s_valid && s_ready) {opens, phase} <= {s_last, phase + s_count[1:0]};
    if (rst) {opens, phase} <= 3'b100;
    stood_still <= !m_ready;
  end

  always @* begin
    if (s_valid && s_last) assume (s_length != 0 && s_length <= BYTES);
    assume (m_ready || !stood_still);
  end

  // A narrow writer's words leave on the clock on which others enter, so the monitor sees them one later.
  reg [COUNT_BITS-1:0] late_count = 0;
  reg late_last = 0, late_error = 0, late_valid = 0;

  always @(posedge clk) begin
    if (m_ready) {late_count, late_last, late_error, late_valid} <= {m_count, m_last, m_error, m_valid};
    if (rst) late_valid <= 0;
  end

  wire entering, leaving, closed;
  wire [COUNT_BITS-1:0] held;

  frame_monitor #(1, 1, COUNT_BITS) monitor (
    .s_bits(s_word[0]), .m_bits(m_word[0]), .m_count(late_count), .m_last(late_last), .m_valid(late_valid), .*
  );

  reg flagged = 0;
  always @(posedge clk) if (entering) flagged <= s_error;

  always @* if (!rst) begin
    if (leaving && late_last) assert (closed && late_count == held && late_error == flagged);

    cover (leaving && late_last && late_error);
  end

endmodule

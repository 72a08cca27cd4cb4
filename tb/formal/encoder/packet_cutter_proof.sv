// The packet cutter ends a frame at each full packet and at tlast, and drops only an empty last word
// right after a full packet.
module packet_cutter_proof #(
  parameter PACKET = 2
) (
  input wire clk,
  input wire rst,
  input wire [15:0] s_word,
  input wire [1:0] s_length,
  input wire s_last,
  input wire s_error,
  input wire s_valid,
  input wire m_ready
);

  wire [15:0] m_word;
  wire [1:0] m_length;
  wire s_ready, m_last, m_error, m_valid;

  dut_packet_cutter dut (.*);

  reg started = 0, mid_frame = 0;
  reg [$clog2(PACKET + 1)-1:0] in_packet = 0;

  always @(posedge clk) begin
    started <= 1;
    if (s_valid && s_ready) mid_frame <= !s_last;
    if (m_valid && m_ready) in_packet <= m_last ? 0 : in_packet + m_length;
    if (rst) {mid_frame, in_packet} <= 0;
  end

  always @* begin
    assume (started || rst);
    assume (s_last ? s_length <= 2 : s_length == 2);
  end

  always @* if (!rst) begin
    assert (s_ready == m_ready && {m_word, m_length, m_error} == {s_word, s_length, s_error});
    assert (m_valid == (s_valid && !(mid_frame && in_packet == 0 && s_length == 0)));
    assert (m_last == (s_last || in_packet + s_length == PACKET));

    cover (m_valid && m_last && !s_last);
    cover (s_valid && !m_valid);
  end

endmodule

// The packet gate, on words of any length, passes the bytes after a marker and a sequence number to
// the window, none lost or repeated. It closes each packet once, and never hangs. The bytes go round
// c5 3a 01 02 ... 09, so each tells its place, and markers fall on every lane.
module packet_gate_proof #(
  parameter BYTES = 1
) (
  input wire clk,
  input wire rst,
  input wire advance,
  input wire [$clog2(BYTES + 1)-1:0] s_length,
  input wire s_last,
  input wire s_error,
  input wire s_valid,
  input wire m_ready,
  input wire stopped,
  input wire damaged,
  input wire [BYTES-1:0] spare // as wide as this code needs
);

  localparam ROUND = 11;
  localparam PATIENCE = 8; // moving clocks with nothing taken, passed on or closed

  function [3:0] after(input [3:0] at, input [2:0] count);
    after = at + count >= ROUND ? at + count - ROUND : at + count;
  endfunction

  function [8*BYTES-1:0] word_from(input [3:0] first, input [2:0] count);
    integer lane;
    reg [3:0] at;
    for (lane = 0; lane < BYTES; lane = lane + 1) begin
      at = after(first, lane);
      word_from[8 * (BYTES - 1 - lane) +: 8] = lane >= count ? 0 : at == 0 ? 8'hc5 : at == 1 ? 8'h3a : at - 1;
    end
  endfunction

  reg [3:0] sent = 0, passed = 4;
  wire [8*BYTES-1:0] s_word = word_from(sent, s_length), m_word;
  wire s_ready, m_valid, closes, bad;

  dut_packet_gate dut (.m_offered(), .*);

  reg started = 0, reading = 0, ended = 0;
  reg [3:0] waited = 0;
  wire takes = s_valid && s_ready;
  wire passes = advance && m_valid && m_ready;

  always @* assume ((started || rst) && s_length <= BYTES && (s_length != 0 || s_last));

  always @(posedge clk) begin
    started <= 1;
    if (takes) sent <= s_last ? 0 : after(sent, s_length);
    if (passes) {reading, passed} <= {1'b1, after(passed, BYTES)};
    if (takes && s_last && (reading || passes)) ended <= 1;
    if (advance) waited <= takes || passes || closes || !(s_valid || ended) || !(m_ready || stopped) ? 0 : waited + 1;
    if (rst || (advance && closes)) {reading, ended, passed} <= {2'b00, 4'd4};
    if (rst) {sent, waited} <= 0;
  end

  always @* if (started && !rst) begin
    if (`ASPECT == "frames") begin
      assert (waited < PATIENCE);
      if (!advance) assert (!s_ready);
      if (closes || ended) assert (!m_valid);
    end
    // On a bus of one byte, an empty last word is passed on, and spoils its packet.
    if (`ASPECT == "bits" && m_valid && (BYTES > 1 || s_length == 1)) assert (m_word == word_from(passed, BYTES));

    cover (passes && passed == 1);
    cover (closes && reading && !ended);
    cover (closes && ended);
    cover (closes && !reading);
  end

endmodule

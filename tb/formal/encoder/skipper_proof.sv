// The skipper's gaps and blocks spell each frame's blocks in order, and its end has the frame's error.
// A block's bits move together, so one of them stands for all, and the others are 0.
module skipper_proof #(
  parameter BLOCKS = 2
) (
  input wire clk,
  input wire rst,
  input wire [BLOCKS-1:0] s_bits,
  input wire [$clog2(BLOCKS + 1)-1:0] s_length,
  input wire s_last,
  input wire s_error,
  input wire s_valid,
  input wire advance
);

  localparam OUT = 2 * BLOCKS, COUNT_BITS = $clog2(BLOCKS) + 4;

  wire [8*BLOCKS-1:0] s_word;
  wire [7:0] block;
  wire [$clog2(BLOCKS):0] gap;
  wire s_ready, slot_valid, slot_end, slot_tail, slot_error, ends_run;

  for (genvar at = 0; at < BLOCKS; at = at + 1) assign s_word[8*at+:8] = s_bits[at];

  dut_skipper dut (.*);

  always @* if (s_valid) assume (s_last ? s_length <= BLOCKS : s_length == BLOCKS);

  // The slot, one clock on, where its gap is.
  reg [7:0] late_block = 0;
  reg late_valid = 0, m_last = 0, late_error = 0, stood_still = 0;

  always @(posedge clk) begin
    if (advance) {late_block, late_valid, m_last, late_error} <= {block, slot_valid, slot_end, slot_error};
    if (rst) late_valid <= 0;
    stood_still <= !advance;
  end

  wire has_block = ends_run && !m_last;
  wire m_valid = late_valid && (ends_run || gap != 0 || m_last);
  wire [COUNT_BITS-1:0] m_count = gap + has_block;
  wire [OUT-1:0] m_bits = {has_block && late_block[0], {OUT - 1{1'b0}}} >> gap;

  // The frame writer stalls at will, but not for ever.
  always @* assume (advance || m_valid || !stood_still);

  wire entering, leaving, closed;
  wire [COUNT_BITS-1:0] held;

  frame_monitor #(BLOCKS, OUT, COUNT_BITS) monitor (.s_count(s_length), .m_ready(advance), .*);

  reg flagged = 0;
  always @(posedge clk) if (entering) flagged <= s_error;

  always @* if (!rst) begin
    if (leaving && m_last) assert (closed && ends_run && m_count == held && late_error == flagged);
    if (`ASPECT == "frames" && late_valid && !m_last) assert (ends_run == |late_block);
    if (`ASPECT == "frames" && late_valid && !ends_run) assert (gap == 0 || gap == BLOCKS);

    cover (leaving && m_last && gap == 2 * BLOCKS - 1);
    cover (leaving && !ends_run);
    cover (s_valid && advance && !s_ready);
  end

endmodule

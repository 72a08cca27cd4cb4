// An AXI4-Stream input, as words or as single bits, keeps the tkeep and reset rules: a frame comes
// out as its kept bytes, or else flagged, whatever the frames around it were.
// Under --any-keep a word input is the hole splitter, proved here, and a packer, proved on its own.
module input_proof #(
  parameter BYTES = 2,
  parameter ANY_KEEP = 0,
  parameter SERIAL = 0
) (
  input wire clk,
  input wire rst,
  input wire [8*BYTES-1:0] s_axis_tdata,
  input wire [BYTES-1:0] s_axis_tkeep,
  input wire s_axis_tvalid,
  input wire s_axis_tlast,
  input wire m_ready
);

  // A word's bytes move whole, so their top bits stand for them.
  localparam TRACED = SERIAL ? 8 : 1;
  localparam IN = TRACED * BYTES, OUT = SERIAL ? 1 : BYTES;
  localparam COUNT_BITS = $clog2(IN) + 3;

  reg was_reset = 0;
  wire s_axis_tready, m_last, m_error, m_valid;
  wire [OUT-1:0] m_bits;
  wire [COUNT_BITS-1:0] out_count;

  generate
    if (SERIAL) begin
      dut_input dut (.m_bit(m_bits), .m_end(m_last), .*);
      assign out_count = !m_last;
    end else if (ANY_KEEP) begin
      wire [8*BYTES-1:0] m_data;
      wire [BYTES-1:0] m_keep;

      dut_hole_splitter #(.BYTES(BYTES)) dut (.*);
      assign {out_count, m_error} = {$countones(m_keep), 1'b0};
      for (genvar lane = 0; lane < BYTES; lane = lane + 1) assign m_bits[BYTES - 1 - lane] = m_data[8 * lane + 7];

      // It feeds a skid buffer, which is not ready after a reset, and is ready while empty.
      always @* assume (was_reset ? !m_ready : m_valid || m_ready);
      always @* if (`ASPECT == "frames" && !rst && m_valid) assert (m_keep == 2 ** out_count - 1);
    end else begin
      wire [8*BYTES-1:0] m_word;
      wire [$clog2(BYTES + 1)-1:0] m_length;
      wire [BYTES-1:0] past_length = m_bits << m_length;

      dut_input dut (.*);
      assign out_count = m_length;
      for (genvar lane = 0; lane < BYTES; lane = lane + 1) assign m_bits[lane] = m_word[8 * lane + 7];

      always @* if (`ASPECT == "frames" && !rst && m_valid) begin
        assert (m_last && !m_error ? m_length <= BYTES : m_length == BYTES);
        assert (past_length == 0);
      end
    end
  endgenerate

  // The definition: the kept bytes, first on top, and whether tkeep is regular.
  reg [IN-1:0] kept;
  reg [COUNT_BITS-1:0] kept_count;
  reg is_run;
  integer index;

  always @* begin
    {kept, kept_count, is_run} = s_axis_tkeep == 0;
    for (index = BYTES - 1; index >= 0; index = index - 1) begin
      if (s_axis_tkeep[index]) kept = {s_axis_tdata[8 * index + 7 -: TRACED], kept} >> TRACED;
      if (s_axis_tkeep[index]) kept_count = kept_count + TRACED;
      if (s_axis_tkeep == 2 ** (index + 1) - 1) is_run = 1;
    end
  end

  wire allowed = ANY_KEEP || (s_axis_tlast ? is_run : s_axis_tkeep == 0 || &s_axis_tkeep);

  // The prover follows either the bytes of a frame that is allowed, or only the flag of any frame.
  (* anyconst *) wire follows_bytes;
  wire entering, leaving, closed;
  wire [COUNT_BITS-1:0] held;
  wire [COUNT_BITS-1:0] s_count = follows_bytes ? kept_count : 0;
  wire [COUNT_BITS-1:0] m_count = follows_bytes ? out_count : 0;

  always @* if (follows_bytes && entering) assume (allowed);

  stall_rule #(OUT + COUNT_BITS + 2) sink (clk, rst, m_valid, m_ready, {m_bits, out_count, m_last, m_last && m_error});

  frame_monitor #(IN, OUT, COUNT_BITS) monitor (
    .s_bits(kept), .s_last(s_axis_tlast), .s_valid(s_axis_tvalid), .s_ready(s_axis_tready), .*
  );

  reg malformed = 0;

  always @(posedge clk) begin
    malformed <= !rst && (malformed || (entering && !allowed));
    was_reset <= rst;
  end

  always @* begin
    if (was_reset) assert (!s_axis_tready);
    if (leaving && m_last) assert (closed && m_count == held && m_error == malformed);

    cover (leaving && m_last && m_error == !ANY_KEEP);
    cover (!rst && entering && s_axis_tkeep == 0 && !s_axis_tlast && held != 0);
    cover (!rst && entering && s_axis_tkeep == 2 && m_valid && !leaving); // a hole, behind another frame
  end

endmodule

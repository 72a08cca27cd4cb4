// The channel memory gives back each value one round later, and FRESH for a frame's first round,
// whatever its RAM held at the start or holds of earlier frames.
module channel_memory_proof #(
  parameter CHANNELS = 1
) (
  input wire clk,
  input wire rst,
  input wire moves,
  input wire clears,
  input wire [1:0] next
);

  localparam [1:0] FRESH = 2'b10;

  wire [1:0] held;

  dut_channel_memory #(.WIDTH(2), .FRESH(FRESH)) dut (.*);

  reg started = 0;
  always @(posedge clk) started <= 1;
  always @* assume (started || rst);

  // The prover follows one channel of its choice.
  (* anyconst *) wire [6:0] followed;
  reg [6:0] channel = 0;
  reg [1:0] last = FRESH;

  always @(posedge clk) begin
    if (moves) channel <= channel == CHANNELS - 1 ? 0 : channel + 1;
    if (moves && channel == followed) last <= next;
    if (rst || (moves && clears)) {channel, last} <= {7'd0, FRESH};
  end

  always @* if (started && channel == followed) begin
    assert (held == last);
    cover (channel == CHANNELS - 1 && held == 2'b01);
  end

endmodule

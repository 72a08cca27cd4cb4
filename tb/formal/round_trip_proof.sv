// unrank(rank(x)) = x: any block, amid any others, and whatever the registers held before the reset,
// comes back from the block encoder and decoder LATENCY clocks later.
// Nothing is asserted after that clock, so a search to that depth is a whole proof.
module round_trip_proof #(
  parameter N = 2,
  parameter LATENCY = 1
) (
  input wire clk,
  input wire [N-1:0] block
);

  reg [7:0] clock = 0; // reset at 0, and ready from 2 on
  reg [N-1:0] first = 0;

  always @(posedge clk) begin
    if (clock <= 2 + LATENCY) clock <= clock + 1;
    if (clock == 2) first <= block;
  end

  wire [N-1:0] restored;
  wire malformed, restored_valid;

  block_loop dut (
    .clk, .rst(clock == 0), .block, .block_valid(clock != 0), .restored, .malformed, .restored_valid
  );

  always @* if (clock == 2 + LATENCY) begin
    assert (restored_valid && !malformed && restored == first);
    cover (restored_valid && restored == {N{2'b01}} % 2 ** N);
  end

endmodule

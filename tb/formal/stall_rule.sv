// The AXI4-Stream handshake: no beat after a reset, and a beat once offered holds still until it is
// taken. Only outputs are held to it: the proofs let a source change its mind.
module stall_rule #(
  parameter WIDTH = 1
) (
  input wire clk,
  input wire rst,
  input wire valid,
  input wire ready,
  input wire [WIDTH-1:0] beat
);

  reg was_reset = 0, was_stalled = 0;
  reg [WIDTH-1:0] stalled_beat = 0;

  always @(posedge clk) begin
    was_reset <= rst;
    was_stalled <= !rst && valid && !ready;
    stalled_beat <= beat;
  end

  always @* begin
    if (`ASPECT == "frames" && was_reset) assert (!valid);
    if (`ASPECT == "frames" && was_stalled) assert (valid && beat == stalled_beat);
    cover (was_stalled && ready && !rst);
  end

endmodule

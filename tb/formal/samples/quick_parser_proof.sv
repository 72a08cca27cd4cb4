// The quick parser reads ahead of the place, yet cuts each codeword by the header that truly lies
// there, and moves the place by just that codeword. It is checked for a frame's first clocks, on
// any four words of 16 bits, which repeat, and with the window late at any time.
module quick_parser_proof #(
  parameter AHEAD = 1,
  parameter PREFIX = 1,
  parameter END_BITS = 1,
  parameter FIRST_PLACE = 0
) (
  input wire clk,
  input wire is_late
);

  (* anyconst *) wire [63:0] words;
  (* hierconn *) wire [7:0] \dut.header_q ;
  (* hierconn *) wire \dut.spent_q ;

  reg [1:0] clocks = 0; // in unary
  reg [5:0] place = FIRST_PLACE;
  reg [END_BITS-1:0] moved;
  reg failed = 0;

  wire [127:0] from_word = {words, words} << {place[5:4], 4'd0}, from_place = {words, words} << place;
  wire [PREFIX-1:0] shown = from_place[127 -: PREFIX];
  wire [END_BITS-1:0] past_end;
  wire [4:0] m_reach;
  wire [3:0] m_length;
  wire rst = !clocks[0], may_cut = clocks[1] && !is_late;
  wire cuts, fault, m_valid;

  dut_quick_parser dut (.advance(1'b1), .frame_ends(1'b0), .ahead(from_word[127 -: AHEAD]), .*);

  always @(posedge clk) begin
    clocks <= {clocks[0], 1'b1};
    if (cuts) place <= {place[5:4], 4'd0} + past_end;
    moved <= past_end - place[3:0];
    failed <= failed || (!rst && fault);
  end

  always @* if (!rst && !failed && !fault) begin
    if (cuts) assert (may_cut);
    if (cuts && \dut.spent_q ) assert (past_end == place[3:0]);
    if (cuts && !\dut.spent_q ) assert (\dut.header_q == from_place[127 -: 8]);
    if (m_valid && m_length > 0) assert (moved == m_reach);

    cover (m_valid && cuts && !\dut.spent_q && place[4]);
  end

endmodule

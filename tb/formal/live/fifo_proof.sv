// The FIFO loses, repeats and reorders nothing, but in a flush, which is always told and empties it.
//
// Its logic does not look at a word, so each word here is its own number since the last flush.
// `clk` and `m_clk` say on each step whether that clock has an edge, so with two clocks their edges come
// in any order, and so do the resets.
//
// The aspect "words" is an induction over what is in the RAM. "ports" is the same claim with no lemma,
// for some clocks from the start, and is where planted faults are looked for.
module fifo_proof #(
  parameter BITS = 3, // of an address
  parameter GRAIN = 0
) (
  input wire clk,
  input wire rst,
  input wire link_clk,
  input wire link_rst,
  input wire s_last,
  input wire s_valid,
  input wire m_ready
);

  localparam DEPTH = 1 << BITS, WORD = BITS + 2;

  wire m_clk, m_rst, tight, roomy, shallow, flushes, closed, m_last, m_error, m_valid;
  wire [WORD-1:0] m_word;

  // Both count since the last flush. `epoch` tells the words before that from those after.
  reg [BITS:0] put = 0, got = 0;
  reg epoch = 0;

  dut_fifo dut (.s_word({epoch, put}), .s_error(1'b0), .*);

  // Each side starts in reset.
  reg started = 0, m_started = 0;
  always @* assume ((started || rst) && (m_started || m_rst));

  wire ticks = clk, writes = s_valid;
  `include "feeder_rule.svh"
  always @* assume (is_fed_well);

  wire goes_in = clk && s_valid && !rst;
  wire shows = m_started && m_valid && !m_error; // a word with m_error only ends a cut frame
  wire leaves = m_clk && shows && m_ready && !m_rst;

  // Yosys joins a `hierconn` wire to the signal of that name when it flattens the design. It would drop a
  // register's initial value, so proofs.ts gives the registers `probe` wires.
  (* hierconn *) wire [DEPTH*(WORD+2)-1:0] \dut.contents ;
  (* hierconn *) wire [BITS-1:0] \dut.write_at , \dut.next_at ;
  (* hierconn *) wire [63:0] \dut.probe ;

  // The lemmas fill these in. `next` and `written` are the pointers in binary.
  wire [BITS-1:0] next, written;
  wire flush_ends, is_running, is_reading, pauses, pointers_hold;
  wire has_word = \dut.probe [0];
  wire [BITS-1:0] read_at = \dut.probe [BITS:1];
  wire [BITS-1:0] stored = written + 1 - next;

  // The edges of m_clk that a stored word has waited for, with none ready to be fetched.
  reg [4:0] waited = 0;

`ifdef TWO_CLOCKS
  `include "crossing_lemmas.svh"
`else
  function [BITS-1:0] address(input [BITS-1:0] count);
    address = count;
  endfunction

  assign {m_clk, m_rst, flushes, pauses, flush_ends} = {clk, rst, rst, rst, clk && rst};
  assign {next, written, is_running, is_reading} = {\dut.next_at , \dut.write_at , started, started};
  assign pointers_hold = started == m_started && (!started || (next == BITS'(read_at + 1) && has_room(stored)
    && (!has_word || stored != 0) && (!waited[0] || has_word) && waited[4:1] == 0));
`endif

  function has_room(input [BITS-1:0] fill);
    has_room = (tight || fill <= DEPTH - 4) && (!had_room || fill <= DEPTH - 3) && (!may_end || fill <= DEPTH - 2);
  endfunction

  reg was_stalled = 0, stalled_last = 0;

  wire waits = is_running && stored != 0 && !has_word && !pauses;

  always @($global_clock) begin
    if (clk) started <= 1;
    if (m_clk) m_started <= 1;
    put <= put + goes_in;
    got <= got + leaves;
    if (flush_ends) {put, got, epoch} <= {{2 * BITS + 2{1'b0}}, !epoch};
    if (m_clk) {was_stalled, stalled_last} <= {shows && !m_ready && !m_rst, m_last};
    if (flush_ends) was_stalled <= 0;
    if (m_clk) waited <= waits ? {waited, 1'b1} : 0;
  end

  // The RAM holds the last `stored` words that went in, and the output has the one before them.
  reg ram_holds;
  reg [BITS:0] number;
  integer back;

  always @* begin
    ram_holds = put[BITS-1:0] == written && (!is_reading || (BITS + 1)'(put - got) == stored + shows);
    for (back = 1; back < DEPTH; back = back + 1) begin
      number = put - back;
      if (back <= stored && (\dut.contents [address(number)*(WORD+2)+:WORD+2] | 2) != {epoch, number, 2'b10}) ram_holds = 0;
    end
  end

  wire is_in_order = !shows || (m_word == {epoch, got} && put != got);
  wire holds_still = !was_stalled || !is_running || (shows && m_last == stalled_last);

  always @* begin
    if (`ASPECT == "words" || `ASPECT == "ports") assert (is_in_order && holds_still && !waited[4]);
    if (`ASPECT == "words") assert (pointers_hold && (!is_running || ram_holds));

    cover (leaves && got == 3);
    cover (started && tight && goes_in && !had_room);
  end

endmodule

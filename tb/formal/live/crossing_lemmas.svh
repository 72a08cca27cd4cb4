// Part of fifo_proof.sv, for two clocks: why the pointers can be trusted. The aspect "handshake" proves
// what a flush does to them, and that it ends. "words" assumes that, and shows that neither pointer
// overtakes the other. So a stale lemma makes the proof fail, never pass.

localparam SEEN = BITS - GRAIN;
localparam PATIENCE = 20; // rounds, in each of which both clocks have an edge

(* hierconn *) wire [BITS-1:0] \dut.write_ahead , \dut.unused_ahead ;
(* hierconn *) wire [63:0] \dut.u_write_crossing.probe , \dut.u_read_crossing.probe ;
(* hierconn *) wire \dut.write_restarts , \dut.read_restarts , \dut.read_pauses , \dut.flush_ends ;

wire [BITS-1:0] write_before, write_crossing, write_seen;
wire [SEEN-1:0] next_before, next_crossing, next_seen;
wire [SEEN-1:0] next_count = \dut.probe [BITS+SEEN:BITS+1];

assign {write_before, write_crossing, write_seen} = \dut.u_write_crossing.probe ;
assign {next_before, next_crossing, next_seen} = \dut.u_read_crossing.probe ;

function [BITS-1:0] address(input [BITS-1:0] count);
  address = count ^ (count >> 1);
endfunction

function [BITS-1:0] binary(input [BITS-1:0] gray);
  integer place;
  for (place = 0; place < BITS; place = place + 1) binary[place] = ^(gray >> place);
endfunction

reg dropped = 0; // m_rst has taken a word, and the flush is still to come
reg apart = 0; // the reader has restarted, and the flush is not over
reg was_ended = 0; // it is over, and the reader has not heard yet
reg [1:0] stale = 0; // these stages of the writer's pointer are from before

assign {m_clk, m_rst, flush_ends} = {link_clk, link_rst, clk && \dut.flush_ends };
assign {next, written} = {binary(\dut.next_at ), binary(\dut.write_at )};
assign {is_running, is_reading, pauses} = {!apart, !apart && !dropped, \dut.read_pauses };

always @($global_clock) begin
  if (m_clk && m_rst && (shows || has_word)) dropped <= 1;
  if (m_clk && \dut.read_restarts && !was_ended) apart <= 1;
  if (m_clk && !\dut.read_restarts ) was_ended <= 0;
  if (m_clk) stale <= {stale[0], 1'b0};
  if (flush_ends) {dropped, apart, was_ended, stale} <= 5'b00111;
end

// The handshake.
wire [SEEN-1:0] first_seen = 1 >> GRAIN;
wire reader_is_fresh = read_at == 0 && \dut.next_at == 1 && \dut.unused_ahead == 2 && !has_word && !shows;
wire writer_is_fresh = \dut.write_at == 0 && \dut.write_ahead == 1 && write_before == 0
  && {next_before, next_crossing, next_seen, next_count} == {4{first_seen}};

wire handshake_holds = (!\dut.flush_ends || (reader_is_fresh && writer_is_fresh && \dut.write_restarts ))
  && (!\dut.write_restarts || apart)
  && (!apart || (flushes && was_flushing && \dut.read_restarts ))
  && (!(was_ended || apart) || reader_is_fresh)
  && (!dropped || (\dut.read_pauses && !has_word && !shows))
  && (!stale[1] || (was_ended && \dut.read_pauses ))
  && (!stale[0] || stale[1])
  && (m_started || !has_word);

// With no new reset, the writer is soon told of a pause, a flush is soon over, and reading goes on.
reg [PATIENCE:0] rounds = 0;
reg [1:0] ticked = 0;

wire is_held_up = (flushes || \dut.read_pauses ) && !rst && !m_rst && !flush_ends;
wire round_ends = &(ticked | {clk, m_clk});

always @($global_clock) begin
  ticked <= round_ends ? 2'b00 : ticked | {clk, m_clk};
  if (round_ends) rounds <= {rounds, 1'b1};
  if (!is_held_up) rounds <= 0;
end

// Each pointer and its copies, oldest first, counted from the oldest of all.
wire [BITS-1:0] base = next_count << GRAIN;
wire [BITS-1:0] next_2 = (binary(next_seen) << GRAIN) - base;
wire [BITS-1:0] next_1 = (binary(next_crossing) << GRAIN) - base;
wire [BITS-1:0] next_0 = (binary(next_before) << GRAIN) - base;
wire [BITS-1:0] fetched = next - base;
wire [BITS-1:0] write_2 = (stale[1] ? 0 : binary(write_seen)) + 1 - base;
wire [BITS-1:0] write_1 = (stale[0] ? 0 : binary(write_crossing)) + 1 - base;
wire [BITS-1:0] write_0 = binary(write_before) + 1 - base;
wire [BITS-1:0] fill = written + 1 - base;
wire [BITS-1:0] write_step = fill - write_0, next_step = (fetched >> GRAIN) - (next_0 >> GRAIN);

wire counters_agree = \dut.write_ahead == BITS'(written + 1) && \dut.unused_ahead == BITS'(next + 1)
  && next == BITS'(binary(read_at) + 1);
wire are_in_order = next_2 <= next_1 && next_1 <= next_0 && next_0 <= fetched && next_step <= 1
  && fetched <= write_2 && write_2 <= write_1 && write_1 <= write_0 && write_0 <= fill && write_step <= 1;
wire is_arriving = (!waited[0] || fetched < write_0) && (!waited[1] || fetched < write_1)
  && (!waited[2] || fetched < write_2) && (!waited[3] || has_word) && (waited & (waited + 1)) == 0;

assign pointers_hold = counters_agree
  && (apart ? waited == 0 : are_in_order && is_arriving && has_room(fill) && (!has_word || fetched < write_2));

always @* begin
  if (`ASPECT == "handshake") assert (handshake_holds && !rounds[PATIENCE]);
  if (`ASPECT == "ports") assert (!rounds[PATIENCE]);
  if (`ASPECT == "words") assume (handshake_holds);

  cover (leaves && epoch && got == 1);
  cover (dropped && flush_ends);
  cover (m_started && m_valid && m_error);
end

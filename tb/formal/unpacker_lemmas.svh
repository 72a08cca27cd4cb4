// Part of unpacker_proof.sv: where the marked bit lies in the unpacker's registers. From the ports
// alone pdr does not finish the aspect "bits"; with these lemmas it is an induction. Each is proved
// in one aspect before "bits" assumes it, so a stale one makes the proof fail, never pass.
// Yosys joins a `hierconn` wire to the signal of that name when it flattens the design.

localparam WINDOW = WORDS * WORD;

(* hierconn *) wire [WINDOW-1:0] \dut.window_q ;
(* hierconn *) wire [$clog2(WORDS + 1)-1:0] \dut.skip_q ;
(* hierconn *) wire [$clog2(WORD)-1:0] \dut.offset_q , \dut.cut_offset_q ;
(* hierconn *) wire [1:0] \dut.scanning_q ;
(* hierconn *) wire \dut.cut_valid_q , \dut.draining_q , \dut.fetches_ahead_q , \dut.fetched_ahead_q ;
(* hierconn *) wire \monitor.mid_frame , \monitor.picked , \monitor.done , \monitor.marked , \monitor.mark ;
(* hierconn *) wire [11:0] \monitor.ahead ;

wire idle = !\monitor.picked && !\monitor.mid_frame && \monitor.ahead == 0;
wire watched = \monitor.picked && !\monitor.done ;
wire scanning = NUMBERS && \dut.scanning_q != 0;
wire slid = NUMBERS && \dut.scanning_q [1] && \dut.fetched_ahead_q ;

// Places count bits from the top of the window. One that has slid out of it is negative.
wire [COUNT_BITS-1:0] next_cut = {\dut.skip_q , \dut.offset_q };
wire [COUNT_BITS-1:0] cut_length = next_cut - \dut.cut_offset_q ;
wire [COUNT_BITS-1:0] uncut = \dut.cut_valid_q || scanning ? \dut.cut_offset_q - (slid ? WORD : 0) : next_cut;
wire [COUNT_BITS-1:0] past_held = uncut - (m_valid ? m_length : 0) + held;
wire [WINDOW-1:0] in_window = \dut.window_q << past_held;
wire [CHUNK-1:0] in_codeword = m_codeword << held;
wire left_window = m_valid ? m_end || held < m_length : slid && past_held[COUNT_BITS-1];

// The registers are in range, and the unpacker does one thing at a time.
wire orderly =
  next_cut <= WINDOW && (!\dut.cut_valid_q || cut_length <= PREFIX) && (!m_valid || m_length <= PREFIX) &&
  (!m_end || (m_valid && \dut.draining_q )) &&
  (!scanning || m_end || (!m_valid && !\dut.cut_valid_q && cut_length == 0 && \dut.scanning_q != 3)) &&
  (!NUMBERS || !\dut.fetches_ahead_q || \dut.scanning_q [0]);

// It holds one frame at a time, whose bits reach to the window's end until the frame closes.
wire counted =
  \monitor.ahead == (!\monitor.picked && \dut.draining_q ) &&
  (\monitor.picked || {\monitor.done , \monitor.marked , closed, held} == 0) &&
  (!(idle || (watched && !\monitor.marked && !closed)) || (!\dut.draining_q && past_held == WINDOW));

// The marked bit is `held` bits after the oldest one that has not left.
wire located =
  held < WINDOW + CHUNK &&
  (left_window || (in_window[WINDOW-1] == \monitor.mark && past_held < WINDOW)) &&
  (!scanning || m_end || held >= PREFIX || in_codeword[CHUNK-1] == \monitor.mark );

always @* if (!rst) begin
  if (`ASPECT == "frames") assert (orderly);
  if (`ASPECT == "counts") assert (counted);
  if (`ASPECT == "bits") begin
    assume (orderly && counted);
    if (watched && \monitor.marked ) assert (located);
  end
end

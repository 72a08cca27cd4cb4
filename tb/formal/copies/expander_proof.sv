// The expander gives each event of a frame in its place: a literal as it came, and a copy equal to the
// event that it gave so far back, whatever its RAM held. A bad distance ends the events and flags the frame.
// Here a block has 2 bits, a short run is 1 and a long one 2 to 4, and the window is 4.
module expander_proof #(
  parameter SHORTEST = 1
) (
  input wire clk,
  input wire rst,
  input wire [1:0] s_unit,
  input wire [2:0] s_count,
  input wire [1:0] s_tag,
  input wire s_is_unit,
  input wire s_is_run,
  input wire s_is_end,
  input wire s_bad,
  input wire m_ready,
  input wire picks, // the prover follows one event at a time
  input wire [1:0] picked // of those that this slot stands for
);

  localparam RUN = 0, DISTANCE = 1, REPEAT = 2;

  wire [1:0] m_unit;
  wire [2:0] m_count;
  wire s_ready, m_is_unit, m_is_run, m_is_end, m_bad;

  dut_expander dut (.*);

  reg started = 0;
  always @(posedge clk) started <= 1;
  always @* begin
    assume (started || rst);
    assume (s_is_unit + s_is_run + s_is_end <= 3'd1);
    assume (s_tag <= REPEAT && s_count >= 1 && s_count <= (s_tag == DISTANCE ? 3 : 4));
  end

  // An event is {is the end, is a long run or a bad end, short run, block or long run}.
  reg [2:0] made = 0, known = 0;
  reg [1:0] linked = 0;
  reg open = 0, faulty = 0;

  wire is_copy = s_is_run && s_tag != RUN;
  wire is_short = s_is_run && s_tag == RUN && s_count == 1;
  wire [1:0] distance = s_is_run && s_tag == DISTANCE ? s_count : linked;
  wire fails = faulty || (s_is_run && open) || (is_copy && (distance == 0 || distance > known));
  wire [2:0] events = s_is_end ? 1 : fails || is_short ? 0 : !is_copy ? s_is_unit || s_is_run : s_tag == DISTANCE ? SHORTEST : s_count;
  wire [5:0] literal = s_is_end ? {1'b1, faulty || s_bad, open && !faulty && !s_bad, 3'd0} :
                       s_is_run ? {3'b010, s_count} : {2'b00, open, 1'b0, s_unit};

  always @(posedge clk) begin
    if (s_ready) begin
      {made, linked, faulty} <= {made + events, distance, fails};
      known <= known + events > 4'd3 ? 3 : known + events;
      open <= is_short || (open && !s_is_unit);
    end
    if (rst || (s_ready && s_is_end)) {known, linked, open, faulty} <= 0;
    if (rst) made <= 0;
  end

  reg [2:0] given = 0;
  reg [5:0] back_1, back_2, back_3;
  reg has_run = 0;

  wire gives_short = m_is_run && m_count == 1;
  wire gives = m_ready && (m_is_unit || m_is_end || (m_is_run && !gives_short));
  wire [5:0] event_given = m_is_end ? {1'b1, m_bad, has_run && !m_bad, 3'd0} :
                           m_is_run ? {2'b01, has_run, m_count} : {2'b00, has_run, 1'b0, m_unit};

  always @(posedge clk) begin
    if (gives) {given, has_run, back_1, back_2, back_3} <= {given + 3'd1, 1'b0, event_given, back_1, back_2};
    if (m_ready && gives_short) has_run <= 1;
    if (rst) {given, has_run} <= 0;
  end

  reg follows = 0;
  reg [2:0] place;
  reg [1:0] back;
  reg [5:0] wanted;

  wire arrives = follows && gives && given == place;

  always @(posedge clk) begin
    if (!follows) {place, back, wanted} <= {made + picked, is_copy ? distance : 2'd0, literal};
    follows <= !rst && (follows ? !arrives : picks && s_ready && picked < events);
  end

  always @* if (started && arrives) begin
    assert (event_given == (back == 0 ? wanted : back == 1 ? back_1 : back == 2 ? back_2 : back_3));
    cover (back == 3 && has_run);
    cover (back == 1 && m_is_run);
    cover (m_is_end && m_bad);
  end

endmodule

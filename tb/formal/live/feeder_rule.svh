// What a FIFO asks of its feeder. The FIFO's proof assumes `is_fed_well`, and the feeders' assert it.
// It needs `ticks`, `rst`, `tight`, `flushes` and `writes`, all of the writing side.
reg had_room = 0, may_end = 0, was_flushing = 0;

wire is_fed_well = !writes || rst || (!was_flushing && (!tight || had_room || may_end));

always @($global_clock) if (ticks) begin
  had_room <= !tight;
  was_flushing <= flushes || rst;
  if (writes) may_end <= !tight || had_room;
  if (rst) may_end <= 0;
end

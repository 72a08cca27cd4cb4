// Binds core.h to the Verilated model, whose class is always called Vcore.
#include "core.h"

#include "Vcore.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
static VerilatedVcdC* waveform;
#endif

static VerilatedContext* context;
static Vcore* core;

template <typename Port>
static uint8_t* bytes(Port& port) {
  return reinterpret_cast<uint8_t*>(&port);
}

// Defines NAME_of(core, 0), which is null if the core has no such port.
#define OPTIONAL_PORT(name)                                             \
  template <typename Core>                                              \
  static auto name##_of(Core* of, int) -> decltype(bytes(of->name)) {   \
    return bytes(of->name);                                             \
  }                                                                     \
  static uint8_t* name##_of(void*, long) { return nullptr; }

OPTIONAL_PORT(s_axis_tuser)
OPTIONAL_PORT(m_clk)
OPTIONAL_PORT(m_rst)
OPTIONAL_PORT(overflow)
OPTIONAL_PORT(fill)

Ports open_core(int seed, [[maybe_unused]] const char* trace_file) {
  context = new VerilatedContext;
  context->randReset(2);
  context->randSeed(seed);
  context->traceEverOn(VM_TRACE);
  core = new Vcore(context);
#if VM_TRACE
  waveform = new VerilatedVcdC;
  core->trace(waveform, 99);
  waveform->open(trace_file);
#endif
  return {bytes(core->clk),           bytes(core->rst),           bytes(core->s_axis_tdata),
          bytes(core->s_axis_tkeep),  bytes(core->s_axis_tvalid), bytes(core->s_axis_tready),
          bytes(core->s_axis_tlast),  bytes(core->m_axis_tdata),  bytes(core->m_axis_tkeep),
          bytes(core->m_axis_tvalid), bytes(core->m_axis_tready), bytes(core->m_axis_tlast),
          bytes(core->m_axis_tuser),  s_axis_tuser_of(core, 0),   m_clk_of(core, 0),
          m_rst_of(core, 0),          overflow_of(core, 0),       fill_of(core, 0)};
}

void evaluate_core() {
  core->eval();
#if VM_TRACE
  waveform->dump(context->time());
  context->timeInc(5000);
#endif
}

void close_core() {
  core->final();
#if VM_TRACE
  waveform->close();
#endif
}

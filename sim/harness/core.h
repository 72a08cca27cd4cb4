// The driver's view of a core. It hides the Verilated class, so the driver is compiled only once.
#pragma once
#include <cstdint>

// Verilator stores a port of any width little-endian, so each is reached as bytes.
struct Ports {
  uint8_t *clk, *rst;
  uint8_t *s_tdata, *s_tkeep, *s_tvalid, *s_tready, *s_tlast;
  uint8_t *m_tdata, *m_tkeep, *m_tvalid, *m_tready, *m_tlast, *m_tuser;
  // Null where the core has none. `fill` is the 32-bit count of words in its FIFO, from the adapter.
  uint8_t *s_tuser, *m_clk, *m_rst, *overflow, *fill;
};

// Makes the core with its registers random from `seed`. `trace_file` may be null.
Ports open_core(int seed, const char* trace_file);
// Settles the core after a change of its inputs; half a clock passes.
void evaluate_core();
void close_core();

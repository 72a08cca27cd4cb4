// Drives a demo's uart_rx from a script, and logs its outputs. uart.ts is the other side.
//   standard input:  "level clocks" holds uart_rx; level 2 holds it high until uart_tx has been
//                    high for that many clocks
//   standard output: "clock uart_tx led" at each change
#include <cstdio>

#include "Vcore.h"

int main() {
  VerilatedContext context;
  context.randReset(2);
  context.randSeed(1);
  Vcore demo(&context);
  long clock = 0;
  int shown = -1;
  for (int level, clocks; std::scanf("%d %d", &level, &clocks) == 2;) {
    demo.uart_rx = level > 0;
    for (int left = clocks; left > 0; left--, clock++) {
      for (int edge : {0, 1}) {
        demo.clk = edge;
        demo.eval();
        const int outputs = 2 * demo.uart_tx + demo.led;
        if (outputs != shown) std::printf("%ld %d %d\n", clock, demo.uart_tx, demo.led);
        shown = outputs;
      }
      if (level == 2 && !demo.uart_tx) left = clocks;
      if (clock > 50000000) return 1;
    }
  }
}

// Plays a capture at an analyser's probes, and listens at its UART. analyser.ts is the other side.
//   arguments:       bytes a sample, clock edges a sample, clocks a bit, clocks to wait before and after
//   standard input:  the capture; its first and last sample are held while waiting
//   standard output: the bytes received, and then one with the levels that the LED has had, as bits
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "Vcore.h"

// Reads each bit in its middle.
class Receiver {
 public:
  explicit Receiver(long bit_edges) : bit_edges_(bit_edges) {}

  // Says whether the line is sound.
  bool listen(bool level) {
    if (edges_ < 0 && level) return true;
    if (++edges_ % bit_edges_ != bit_edges_ / 2) return true;
    const long bit = edges_ / bit_edges_;
    if (bit == 0) return !level;
    if (bit <= 8) {
      byte_ = byte_ >> 1 | level << 7;
      return true;
    }
    std::putchar(byte_);
    edges_ = -1;
    return level;
  }

 private:
  const long bit_edges_;
  long edges_ = -1;
  int byte_ = 0;
};

int main(int, char** arguments) {
  const long sample_bytes = std::atol(arguments[1]), sample_edges = std::atol(arguments[2]);
  Receiver receiver(2 * std::atol(arguments[3]));
  const long before = 2 * std::atol(arguments[4]), after = 2 * std::atol(arguments[5]);
  std::vector<unsigned> samples;
  for (unsigned char bytes[2] = {}; std::fread(bytes, sample_bytes, 1, stdin) == 1;) {
    samples.push_back(bytes[0] | bytes[1] << 8);
  }

  VerilatedContext context;
  context.randReset(2);
  context.randSeed(1);
  Vcore board(&context);
  const long count = samples.size();
  int led_levels = 0;
  board.clk = 0;
  for (long edge = -before; edge < count * sample_edges + after; edge++) {
    board.probes = samples[edge < 0 ? 0 : std::min(edge / sample_edges, count - 1)];
    board.eval();
    board.clk = !board.clk;
    board.eval();
    led_levels |= 1 << board.led;
    if (receiver.listen(board.uart_tx)) continue;
    std::fprintf(stderr, "error: uart_tx has a wrong start or stop bit\n");
    return 1;
  }
  std::putchar(led_levels);
}

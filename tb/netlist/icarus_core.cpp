// Binds sim/harness/core.h to icarus_bench.v, which runs in vvp at the other end of two pipes.
// The environment's ICARUS_BENCH names the compiled bench, and ICARUS_PORTS has the bench's macros.
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <initializer_list>

#include "core.h"

namespace {

constexpr int MAX_BYTES = 64;

struct Port {
  uint8_t bytes[MAX_BYTES];
} clk, rst, s_tdata, s_tkeep, s_tvalid, s_tready, s_tlast, s_tuser, m_tdata, m_tkeep, m_tvalid, m_tready, m_tlast, m_tuser;
Port m_clk, m_rst, overflow;

FILE *to_bench, *from_bench;

void send(const Port& port) {
  int top = MAX_BYTES - 1;
  while (top > 0 && port.bytes[top] == 0) top--;
  while (top >= 0) std::fprintf(to_bench, "%02x", port.bytes[top--]);
  std::fputc(' ', to_bench);
}

// An X that the bench lets pass reads as 0. If the bench has stopped, it has said why.
void receive(Port& port) {
  char digits[2 * MAX_BYTES + 1];
  if (std::fscanf(from_bench, "%128s", digits) != 1) std::exit(3);
  port = {};
  const int count = std::strlen(digits);
  for (int place = 0; place < count; place++) {
    const char digit[] = {digits[count - 1 - place], 0};
    port.bytes[place / 2] |= std::strtol(digit, nullptr, 16) << 4 * (place % 2);
  }
}

}  // namespace

Ports open_core(int, const char*) {
  int down[2], up[2];
  if (pipe(down) != 0 || pipe(up) != 0) std::abort();
  if (fork() == 0) {
    dup2(down[0], STDIN_FILENO);
    dup2(up[1], STDOUT_FILENO);
    close(down[1]);
    execlp("vvp", "vvp", "-n", std::getenv("ICARUS_BENCH"), nullptr);
    std::perror("vvp");
    _exit(2);
  }
  close(down[0]);
  close(up[1]);
  to_bench = fdopen(down[1], "w");
  from_bench = fdopen(up[0], "r");
  Ports ports{clk.bytes,      rst.bytes,     s_tdata.bytes, s_tkeep.bytes, s_tvalid.bytes,
              s_tready.bytes, s_tlast.bytes, m_tdata.bytes, m_tkeep.bytes, m_tvalid.bytes,
              m_tready.bytes, m_tlast.bytes, m_tuser.bytes};
  ports.s_tuser = s_tuser.bytes;
  const char* macros = std::getenv("ICARUS_PORTS");
  if (std::strstr(macros, "TWO_CLOCKS")) ports.m_clk = m_clk.bytes, ports.m_rst = m_rst.bytes;
  if (std::strstr(macros, "OVERFLOW")) ports.overflow = overflow.bytes;
  return ports;
}

void evaluate_core() {
  for (const Port* port : {&clk, &rst, &m_clk, &m_rst, &s_tvalid, &m_tready, &s_tlast, &s_tuser, &s_tkeep, &s_tdata}) {
    send(*port);
  }
  std::fputc('\n', to_bench);
  std::fflush(to_bench);
  for (Port* port : {&overflow, &s_tready, &m_tvalid, &m_tlast, &m_tuser, &m_tkeep, &m_tdata}) receive(*port);
}

void close_core() { std::fclose(to_bench); }

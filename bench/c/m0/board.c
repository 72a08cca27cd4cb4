/*
 * Runs the streaming interface on QEMU's micro:bit, a Cortex-M0. Through semihosting it reads the file
 * `coded` in pieces, and writes `data` and `figures`. Under -icount, its timer counts instructions.
 */
#include "core_stream.h"

#define PIECE_BYTES 64u
#define PAINT 0xdeadbeefu
#define KNOWN_LOOPS 50000u /* of two instructions */

enum { SYS_OPEN = 1, SYS_WRITE = 5, SYS_READ = 6, SYS_EXIT = 0x18 };
enum { READ_BINARY = 1, WRITE_BINARY = 5 };
enum { EXIT_DONE = 0x20026, EXIT_FAULT = 0x20023 };

#define TIMER(offset) (*(volatile uint32_t *)(0x40008000u + (offset)))
enum { START = 0x000, CAPTURE = 0x040, BIT_MODE = 0x508, PRESCALER = 0x510, CAPTURED = 0x540 };
enum { OF_32_BITS = 3 };

extern uint32_t free_memory[], stack_top[];
void start(void);
const core_packet *next(const uint8_t **bytes, size_t *length);

/* What a C library would bring. Only memset sees many bytes, and it goes by words, as newlib's does. */
void *memset(void *to, int value, size_t length) {
  const uint32_t word = 0x01010101u * (uint8_t)value;
  uint8_t *at = to, *end = at + length;
  while (at < end && (uintptr_t)at % 4 != 0) *at++ = (uint8_t)value;
  for (; end - at >= 4; at += 4) *(uint32_t *)at = word;
  while (at < end) *at++ = (uint8_t)value;
  return to;
}

void *memcpy(void *to, const void *from, size_t length) {
  for (size_t at = 0; at < length; at++) ((uint8_t *)to)[at] = ((const uint8_t *)from)[at];
  return to;
}

void *memmove(void *to, const void *from, size_t length) {
  if ((uintptr_t)to <= (uintptr_t)from) return memcpy(to, from, length);
  while (length-- > 0) ((uint8_t *)to)[length] = ((const uint8_t *)from)[length];
  return to;
}

static inline __attribute__((always_inline)) uint32_t semihost(uint32_t operation, uintptr_t argument) {
  register uint32_t r0 __asm__("r0") = operation, r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
  return r0;
}

static uint32_t ask_host(uint32_t operation, uintptr_t first, uintptr_t second, uintptr_t third) {
  const uintptr_t block[] = {first, second, third};
  return semihost(operation, (uintptr_t)block);
}

#define OPEN(name, mode) ask_host(SYS_OPEN, (uintptr_t)name, mode, sizeof name - 1)

static inline __attribute__((always_inline)) uint32_t ticks(void) {
  TIMER(CAPTURE) = 1;
  return TIMER(CAPTURED);
}

static uint32_t ticks_of_known_loop(void) {
  uint32_t left = KNOWN_LOOPS;
  const uint32_t before = ticks();
  __asm__ volatile(".syntax unified\n1: subs %0, #1\n bne 1b" : "+l"(left) : : "cc");
  return ticks() - before;
}

void reset(void) {
  const uint32_t coded = OPEN("coded", READ_BINARY), data = OPEN("data", WRITE_BINARY);
  uint8_t piece[PIECE_BYTES];
  uint64_t spent = 0;
  uint32_t *stack, *deepest = free_memory;
  size_t length;

  __asm__ volatile("mov %0, sp" : "=r"(stack));
  for (volatile uint32_t *word = free_memory; word < stack; word++) *word = PAINT;
  TIMER(BIT_MODE) = OF_32_BITS;
  TIMER(PRESCALER) = 0;
  TIMER(START) = 1;

  start();
  while ((length = PIECE_BYTES - ask_host(SYS_READ, coded, (uintptr_t)piece, PIECE_BYTES)) > 0) {
    for (const uint8_t *at = piece; length > 0;) {
      const uint32_t before = ticks();
      const core_packet *packet = next(&at, &length);
      spent += ticks() - before;
      if (packet != NULL) ask_host(SYS_WRITE, data, (uintptr_t)packet->data, packet->length);
    }
  }

  while (*deepest == PAINT) deepest++;
  const uint64_t figures[] = {spent, ticks_of_known_loop(), 2 * KNOWN_LOOPS, 4 * (size_t)(stack - deepest)};
  ask_host(SYS_WRITE, OPEN("figures", WRITE_BINARY), (uintptr_t)figures, sizeof figures);
  semihost(SYS_EXIT, EXIT_DONE);
}

/* Such as an unaligned load, which a Cortex-M0 does not have. */
static void fault(void) {
  semihost(SYS_EXIT, EXIT_FAULT);
}

__attribute__((section(".vectors"))) const struct {
  uint32_t *stack;
  void (*handlers[3])(void);
} vectors = {stack_top, {reset, fault, fault}};

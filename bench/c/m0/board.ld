/* The micro:bit's nRF51, with its RAM enlarged to RAM_BYTES. Nothing needs initial values in RAM. */
ENTRY(reset)

SECTIONS {
  .text 0 : { KEEP(*(.vectors)) *(.text*) *(.rodata*) }
  .bss 0x20000000 (NOLOAD) : { *(.bss*) . = ALIGN(4); free_memory = .; }
  stack_top = 0x20000000 + RAM_BYTES;
}

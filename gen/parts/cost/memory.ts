// What a data sheet says of a memory: only where Yosys was seen to put it. tb/sweep/memory.sweep.ts checks it.

export function romFact(what: string): string {
  return `${what}, for which Yosys infers block RAM on iCE40, ECP5 and 7-series`;
}

export function delayLineFact(what: string): string {
  return `${what}, for which Yosys infers block RAM on iCE40; on ECP5 and 7-series a short one becomes LUT RAM`;
}

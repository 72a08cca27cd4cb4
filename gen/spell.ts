// Spells Verilog's ranges and literals. Views call these; templates have each as a filter, so that
// `dec(5, 6)` is `5 | dec(6)` there. They format; they decide nothing.

type Integer = number | bigint;

function digits(value: Integer, width: number, radix: number): string {
  if (value < 0 || BigInt(value) >> BigInt(width) > 0n) {
    throw new RangeError(`${value} does not fit ${width} bits`);
  }
  return value.toString(radix).padStart(radix === 10 ? 1 : width / Math.log2(radix), '0');
}

/** `bits(32)` is `[31:0]`. */
export const bits = (width: number): string => `[${width - 1}:0]`;

/** `bytes(4)` is `[31:0]`. */
export const bytes = (count: number): string => bits(8 * count);

/** `msb(32)` is `31`. */
export const msb = (width: number): number => width - 1;

/** `belowMsb(32)` is `[30:0]`: what a shift register keeps. */
export const belowMsb = (width: number): string => bits(width - 1);

/** `downTo(32, 8)` is `[31:8]`. */
export const downTo = (width: number, low: number): string => `[${width - 1}:${low}]`;

/** `top(8, 32)` is `[31:24]`, and `top(8, 32, 4)` skips four bits first: `[27:20]`. */
export const top = (count: number, width: number, skip = 0): string =>
  downTo(width - skip, width - skip - count);

/** `dec(5, 6)` is `6'd5`. */
export const dec = (value: Integer, width: number): string =>
  `${width}'d${digits(value, width, 10)}`;
export const hex = (value: Integer, width: number): string =>
  `${width}'h${digits(value, width, 16)}`;
export const bin = (value: Integer, width: number): string =>
  `${width}'b${digits(value, width, 2)}`;

/** `widen('x', 3, 8)` is `{5'd0, x}`. */
export const widen = (signal: string, from: number, to: number): string =>
  to > from ? `{${to - from}'d0, ${signal}}` : signal;

/** `fill('x', 3, 8)` is `{x, 5'd0}`. */
export const fill = (signal: string, from: number, to: number): string =>
  to > from ? `{${signal}, ${to - from}'d0}` : signal;

/** `fit('x', 8, 3)` is `x[2:0]`, and `fit('x', 3, 8)` is `{5'd0, x}`. */
export const fit = (signal: string, from: number, to: number): string =>
  from > to ? signal + bits(to) : widen(signal, from, to);

/** `times('x', 4)` is `{4{x}}`. */
export const times = (signal: string, count: number): string => `{${count}{${signal}}}`;

/** The ending of a noun in a comment: `plural(2)` is `s`. */
export const plural = (count: number): string => (count > 1 ? 's' : '');

/** `concat(['x', 'y'])` is `{x, y}`. */
export const concat = (signals: string[]): string => `{${signals.join(', ')}}`;

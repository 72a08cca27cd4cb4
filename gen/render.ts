import { fileURLToPath } from 'node:url';
import nunjucks from 'nunjucks';
import { tidyVerilog } from './tidy.js';

type Integer = number | bigint;

function digits(value: Integer, width: number, radix: number): string {
  if (value < 0 || BigInt(value) >> BigInt(width) > 0n) {
    throw new RangeError(`${value} does not fit ${width} bits`);
  }
  return value.toString(radix).padStart(radix === 10 ? 1 : width / Math.log2(radix), '0');
}

/** Filters that spell Verilog. They format; they decide nothing. */
const FILTERS = {
  /** `32 | bits` is `[31:0]`. */
  bits: (width: number) => `[${width - 1}:0]`,
  /** `4 | bytes` is `[31:0]`. */
  bytes: (count: number) => `[${8 * count - 1}:0]`,
  /** `8 | top(32)` is `[31:24]`, and `8 | top(32, 4)` skips four bits first: `[27:20]`. */
  top: (count: number, width: number, skip = 0) => `[${width - skip - 1}:${width - skip - count}]`,
  /** `5 | dec(6)` is `6'd5`. */
  dec: (value: Integer, width: number) => `${width}'d${digits(value, width, 10)}`,
  hex: (value: Integer, width: number) => `${width}'h${digits(value, width, 16)}`,
  bin: (value: Integer, width: number) => `${width}'b${digits(value, width, 2)}`,
  /** `'x' | widen(3, 8)` is `{5'd0, x}`. */
  widen: (signal: string, from: number, to: number) =>
    to > from ? `{${to - from}'d0, ${signal}}` : signal,
  /** `'x' | fill(3, 8)` is `{x, 5'd0}`. */
  fill: (signal: string, from: number, to: number) =>
    to > from ? `{${signal}, ${to - from}'d0}` : signal,
  /** `'x' | times(4)` is `{4{x}}`. */
  times: (signal: string, count: number) => `{${count}{${signal}}}`,
};

/** A template lies beside the TypeScript that fills it, and is named by its path under one of these. */
const ROOTS = ['.', '../sim'].map((folder) => fileURLToPath(new URL(folder, import.meta.url)));

const environment = new nunjucks.Environment(new nunjucks.FileSystemLoader(ROOTS), {
  autoescape: false,
  throwOnUndefined: true,
  trimBlocks: true,
  lstripBlocks: true,
});
for (const [name, filter] of Object.entries(FILTERS)) environment.addFilter(name, filter);

export function renderText(template: string, context: object): string {
  return environment.render(`${template}.njk`, context);
}

export function renderVerilog(template: string, context: object): string {
  return tidyVerilog(renderText(`${template}.v`, context));
}

// What the fast coders of all kinds share: headers and runs, in and out of a bit queue.
import { prefixTable } from '../../bits/prefix-code.js';
import { BitQueue } from '../../bits/queue.js';
import { type CodeSymbol, type FittedCode, symbolsOf } from './code.js';
import { MAX_HEADER_BITS } from './profile.js';

/** A kind numbers the actions of its own symbols from `Own` up. */
export const Action = { None: 0, Run: 1, Raw: 2, End: 3, Own: 4 } as const;

/** A symbol with the same fields whatever its kind, which keeps the loops that read it fast. */
export interface Row {
  action: number;
  header: number;
  headerBits: number;
  payloadBits: number;
  /** A run's least length, or what a kind keeps there. */
  value: number;
  ranks: number;
}

/** What a kind puts in the rows of its own symbols; nothing for the others. */
export type OwnFields = (symbol: CodeSymbol) => Partial<Row> | undefined;

const ACTIONS: Partial<Record<CodeSymbol['kind'], number>> = {
  run: Action.Run,
  raw: Action.Raw,
  end: Action.End,
};

function rowOf(symbol: CodeSymbol | undefined, own?: OwnFields): Row {
  const { action = Action.Own, value = 0, ranks = 0 } = (symbol && own?.(symbol)) ?? {};
  return {
    action: symbol ? (ACTIONS[symbol.kind] ?? action) : Action.None,
    header: symbol?.header.value ?? 0,
    headerBits: symbol?.header.bits ?? MAX_HEADER_BITS,
    payloadBits: symbol?.payloadBits ?? 0,
    value: (symbol?.kind === 'run' ? symbol.units : value) | 0,
    ranks: ranks | 0,
  };
}

export function rowsOf(code: FittedCode, kind: CodeSymbol['kind']): Row[] {
  return symbolsOf(code, kind).map((symbol) => rowOf(symbol));
}

/** The row that each byte starts with. */
export function rowsByByte(code: FittedCode, own: OwnFields): Row[] {
  const { prefixBits, symbols } = prefixTable(code.symbols);
  return Array.from({ length: 256 }, (_, byte) => rowOf(symbols[byte >>> (8 - prefixBits)], own));
}

export class CodewordQueue {
  readonly bits = new BitQueue(0);
  /** The empty units that the next codeword will end. */
  run = 0;
  private readonly runRows: Row[];
  private readonly fullRun: number;

  constructor(code: FittedCode) {
    this.runRows = rowsOf(code, 'run');
    this.fullRun = code.fullRun | 0;
  }

  skip(units: number): void {
    this.run += units;
    for (; this.run >= this.fullRun; this.run -= this.fullRun) {
      const { header, headerBits } = this.runRows[this.runRows.length - 1];
      this.bits.add(header, headerBits);
    }
  }

  /** Ends the run, and adds a header and `bits` of payload. */
  add({ header, headerBits }: Row, payload: number, bits: number): void {
    if (this.run > 0) this.endRun();
    if (headerBits + bits <= 32)
      return this.bits.add((header << bits) | payload, headerBits + bits);
    this.bits.add(header, headerBits);
    this.bits.add(payload, bits);
  }

  private endRun(): void {
    const { header, headerBits, payloadBits, value } = this.runRows[31 - Math.clz32(this.run)];
    this.bits.add((header << payloadBits) | (this.run - value), headerBits + payloadBits);
    this.run = 0;
  }
}

/** The part of an encoder that knows the kind of data. */
export interface UnitEncoder {
  /** `encode` takes a multiple of this many bytes, but for a frame's last whole units. */
  readonly stepBytes: number;
  /** Codes the first `bytes` of `data`, which it may overwrite. Past `dataBytes` they are filling. */
  encode(data: DataView, bytes: number, dataBytes?: number): void;
  /** The frame ends: codes whatever it still holds back. */
  flush?(): void;
  reset(): void;
}

export interface UnitDecoder {
  /** `restore` takes a multiple of this many bytes, but for a frame's last. */
  readonly stepBytes: number;
  /**
   * Decodes from `position`, and gives the position at which it stopped: the end codeword, a
   * codeword that is not all there, or any once the output holds a piece.
   */
  decode(input: BitQueue, position: number, output: BitQueue): number;
  /** Turns the first `bytes` of the output into data. */
  restore(output: DataView, bytes: number): void;
  reset(): void;
}

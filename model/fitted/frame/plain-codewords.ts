// What the frames of all kinds share: the lead, headers, runs and the ending.
import { bitsToHold } from '../../arithmetic.js';
import { BitReader, BitWriter } from '../../bits/streams.js';
import { type PrefixTable, prefixTable } from '../../bits/prefix-code.js';
import { type CodeSymbol, type FittedCode, LEAD, SEAL, type SymbolOf, symbolsOf } from './code.js';
import { damagedFrame } from './damage.js';

export class FrameWriter {
  private readonly output = new BitWriter();
  private run = 0;

  constructor(private readonly code: FittedCode) {
    this.output.write(LEAD.value, LEAD.bits);
  }

  /** Adds an empty unit to the run that the next codeword will end. */
  skip(): void {
    if (++this.run === this.code.fullRun) this.endRun();
  }

  /** Forgets the run so far, where the decoder can tell its length by itself. */
  dropRun(): void {
    this.run = 0;
  }

  write(symbol: CodeSymbol, payload: number, bits = symbol.payloadBits): void {
    this.endRun();
    this.output.write(symbol.header.value, symbol.header.bits);
    this.append(payload, bits);
  }

  append(value: number, bits: number): void {
    this.output.writeBig(BigInt(value), bits);
  }

  finish(dataBytes: number): Uint8Array {
    const tail = dataBytes % this.code.unitBytes;
    this.write(symbolsOf(this.code, 'end')[0], (tail << SEAL.bits) | SEAL.value);
    this.output.padToByte();
    return this.output.takeBytes();
  }

  private endRun(): void {
    const { run } = this;
    if (run === 0) return;
    this.run = 0;
    const symbol = symbolsOf(this.code, 'run')[bitsToHold(run) - 1];
    this.write(symbol, run - symbol.units);
  }
}

export class FrameReader {
  private readonly input: BitReader;
  private readonly tables: PrefixTable<CodeSymbol>[];

  constructor(
    private readonly code: FittedCode,
    bytes: Uint8Array,
  ) {
    this.input = new BitReader(bytes);
    this.tables = [code.symbols, code.secondTable ?? code.symbols].map(prefixTable);
    if (this.read(LEAD.bits) !== LEAD.value) throw damagedFrame('lead');
  }

  /** The bits read so far. */
  get position(): number {
    return this.input.position;
  }

  read(bits: number): number {
    if (bits > this.input.remaining) throw damagedFrame('cut');
    return Number(this.input.readBig(bits));
  }

  symbol(inSecondTable = false): CodeSymbol {
    const { symbols, prefixBits } = this.tables[Number(inSecondTable)];
    const symbol = symbols[this.input.peek(prefixBits)];
    if (!symbol) throw damagedFrame('header');
    this.read(symbol.header.bits);
    return symbol;
  }

  runLength({ units, payloadBits }: SymbolOf<'run'>): number {
    return units + this.read(payloadBits);
  }

  /** Reads what follows the end's header, and gives the data's length in bytes. `units` must be whole. */
  ending(units: number): number {
    if (!Number.isInteger(units)) throw damagedFrame('ending');
    const { tailBits, unitBytes } = this.code;
    const tail = this.read(tailBits);
    const isSealed = this.read(SEAL.bits) === SEAL.value && this.read(-this.position & 7) === 0;
    if (!isSealed || tail >= unitBytes || (tail > 0 && units === 0)) throw damagedFrame('ending');
    return tail === 0 ? units * unitBytes : (units - 1) * unitBytes + tail;
  }
}

/** `data`, with zero bytes up to a whole number of units. */
export function wholeUnits(data: Uint8Array, unitBytes: number): Uint8Array {
  const filled = new Uint8Array(Math.ceil(data.length / unitBytes) * unitBytes);
  filled.set(data);
  return filled;
}

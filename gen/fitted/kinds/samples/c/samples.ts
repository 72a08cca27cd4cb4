// The tables of a C decoder for samples.
import { sampleLayout } from '../../../../../model/bits/sample-format.js';
import type { CodeSymbol, FittedCode } from '../../../../../model/fitted/frame/code.js';
import { MAX_HEADER_BITS } from '../../../../../model/fitted/frame/profile.js';
import {
  escapeBits,
  missBits,
  type SamplesCode,
} from '../../../../../model/fitted/kinds/samples/code.js';
import type { SamplesProfile } from '../../../../../model/fitted/kinds/samples/profile.js';
import { type KindInC, outgrowsWindow } from '../../../c/kind-in-c.js';
import {
  type CRow,
  cRows,
  cTable,
  type CTable,
  describeSymbol,
  WINDOW_BITS,
} from '../../../c/spell.js';

/** A guess is a sum of eighths. */
const FRACTION_BITS = 3;
const NO_OFFSET = 99;
/** The size of a channel's struct. */
const SUMS_A_CHANNEL = 5;

interface SamplesView extends Pick<SamplesProfile, 'channels' | 'zeroBits' | 'levelShift'> {
  missBits: number;
  escapeBits: number;
  hasRuns: boolean;
  sumType: string;
  sumBytes: number;
  guess: string;
  /** Whether a miss can reach past what its header leaves in the window. */
  isWide: boolean;
  noOffset: number;
  offsetAt: CTable;
  headerBitsAt: CTable;
  symbols: CRow[];
}

function fieldsOf(symbol: CodeSymbol): (number | string)[] {
  const run = symbol.kind === 'run' ? [symbol.payloadBits, symbol.units] : [0, 0];
  return [symbol.kind.toUpperCase(), ...run];
}

/** The type of a channel's sums, and its guess in eighths, from `c->steps`. */
export function guessInC(
  coefficients: readonly number[],
  valueBits: number,
): Pick<SamplesView, 'sumType' | 'sumBytes' | 'guess'> {
  const terms = coefficients.flatMap((weight, age) =>
    weight === 0 ? [] : [`${weight < 0 ? '-' : '+'} ${Math.abs(weight)} * c->steps[${age}]`],
  );
  const sumBytes = valueBits + FRACTION_BITS > 32 ? 8 : 4;
  return {
    sumType: `uint${8 * sumBytes}_t`,
    sumBytes,
    guess: ['4u', ...terms].join(' '),
  };
}

function samplesView(
  { profile, symbols }: FittedCode<SamplesProfile>,
  byByte: (CodeSymbol | undefined)[],
): SamplesView {
  const { channels, zeroBits, levelShift, coefficients, runHeaderBits } = profile;
  return {
    channels,
    zeroBits,
    levelShift,
    missBits: missBits(profile),
    escapeBits: escapeBits(profile),
    hasRuns: runHeaderBits.length > 0,
    ...guessInC(coefficients, missBits(profile)),
    isWide: MAX_HEADER_BITS + missBits(profile) - 1 > WINDOW_BITS,
    noOffset: NO_OFFSET,
    offsetAt: {
      ...cTable(
        8,
        byByte.map((symbol) => (symbol?.kind === 'offset' ? symbol.offset : NO_OFFSET)),
      ),
      type: 'int8_t',
    },
    headerBitsAt: cTable(
      8,
      byByte.map((symbol) => symbol?.header.bits ?? MAX_HEADER_BITS),
    ),
    symbols: cRows([
      ...symbols.map((symbol) => ({ fields: fieldsOf(symbol), comment: describeSymbol(symbol) })),
      { fields: ['NO_SYMBOL', 0, 0], comment: 'any other header' },
    ]),
  };
}

export function samplesInC(code: SamplesCode, byByte: (CodeSymbol | undefined)[]): KindInC {
  const { sampleFormat, zeroBits, channels } = code.profile;
  const samples = samplesView(code, byByte);
  return {
    templates: ['fitted/kinds/samples/c/samples.c.njk'],
    view: { samples },
    isBigEndian: sampleLayout(sampleFormat).bigEndian,
    hasWideFields: outgrowsWindow(code) || zeroBits > 0,
    undoesPredictor: false,
    scratchBytes: channels * SUMS_A_CHANNEL * samples.sumBytes,
  };
}

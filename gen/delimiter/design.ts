import { ReverseCode } from '../../model/delimiter/code.js';
import {
  isMapped,
  mappingFlags,
  numberBits,
  PIECE_BITS,
  valueRange,
} from '../../model/delimiter/mapping/mapping.js';
import type { Design, Part, Stage } from '../design.js';
import { HX8K, RAM_BITS } from '../parts/cost/hx8k.js';
import { romFact } from '../parts/cost/memory.js';
import type { CoreOptions } from '../options.js';
import { DELAY, SKID_BUFFER } from '../stream/stream.js';
import { codedCore, type IntegerCore, integerCore, longestWord } from './core.js';
import { decoder } from './decoder/decoder.js';
import { directAssembler, ownDelimiter, runStretcher } from './direct/direct.js';
import { encoder } from './encoder/encoder.js';
import { reverseAssembler } from './reverse/reverse-assembler.js';
import { stepParts } from './reverse/steps.js';
import { suffixPeeler } from './reverse/suffix-peeler.js';

const HX8K_RAM_BITS = HX8K.rams * RAM_BITS;

/** What sets the two families apart: from value to codeword, and from table rows to values. */
function familyParts(core: IntegerCore): { speller: Stage; assembler: Stage; helpers: Part[] } {
  const { code } = core;
  if (code instanceof ReverseCode) {
    const reverse = { ...core, code };
    return {
      speller: suffixPeeler(reverse),
      assembler: reverseAssembler(reverse),
      helpers: [...stepParts(reverse), DELAY],
    };
  }
  const direct = { ...core, code };
  return {
    speller: runStretcher(direct),
    assembler: directAssembler(direct),
    helpers: [ownDelimiter(direct)],
  };
}

function valueFacts(core: IntegerCore): Design['facts'] {
  const { code, delta, signed } = core;
  const { min, max } = valueRange(core);
  if (!isMapped(core)) return [['values', `${code.minValue} to ${max}`]];
  const kind = signed
    ? "in two's complement, the sign filling the lane"
    : 'never falling in a frame';
  const facts: Design['facts'] = [
    ['values', `${min} to ${max}, ${kind}`],
    ['on the host', `\`binomix decode --code ${code.name} ${mappingFlags(core)}\``],
  ];
  if (numberBits(core) > PIECE_BITS) {
    const least = `2^${signed ? PIECE_BITS - 1 : PIECE_BITS}`;
    facts.push([
      delta ? 'wide differences' : 'wide values',
      `two codewords and two encoder clocks, from about ${least} on`,
    ]);
  }
  if (delta)
    facts.push(['damage', 'a decoder leaves out all that follows a bad codeword in its frame']);
  return facts;
}

function factsOf(core: IntegerCore): Design['facts'] {
  const { code, lanes, laneBytes } = core;
  const { rows, rowBits, valuesPerByte } = code.byteTable;
  const decoderRate =
    lanes >= valuesPerByte
      ? 'one code byte a clock, on any input'
      : `one code byte a clock while the lanes keep up; \`--lanes ${valuesPerByte}\` always do`;
  return [
    ['code', `${code.name}, a multi-delimiter code of A. Anisimov and I. Zavadskyi`],
    ...valueFacts(core),
    ['lanes', `${lanes} of ${8 * laneBytes} bits, the earliest value lowest in \`tdata\``],
    ['codewords', `${code.length(code.minValue)} to at most ${longestWord(codedCore(core))} bits`],
    ['encoder rate', 'one value a clock while the code bus keeps up'],
    ['decoder rate', decoderRate],
    ['byte table', romFact(`${rows.length} rows of ${rowBits} bits`)],
    ['bad input', 'a bad value or codeword is left out, and its frame is flagged'],
  ];
}

function warningsOf({ code }: IntegerCore): string[] {
  const bits = code.byteTable.rows.length * code.byteTable.rowBits;
  if (bits <= HX8K_RAM_BITS) return [];
  return [
    `the ${code.name} decoder's byte table takes ${Math.ceil(bits / 1024)} kbit, more than the ` +
      `${HX8K_RAM_BITS / 1024} of an iCE40 HX8K; shorter delimiters make it smaller`,
  ];
}

export function delimiterDesign(options: CoreOptions): Design {
  const core = integerCore(options);
  const { code, valueBits, lanes, laneBytes, codeBytes, delta, signed } = core;
  const { speller, assembler, helpers } = familyParts(codedCore(core));
  const sides = { encoder: encoder(core, speller), decoder: decoder(core, assembler) };
  return {
    title: `${code.name} for ${delta ? 'differences of ' : ''}${signed ? 'signed ' : ''}${valueBits}-bit integers`,
    defaultName: code.name.toLowerCase().replace(/\W/g, '_'),
    options: {
      code: code.name,
      valueBits,
      ...(delta && { delta }),
      ...(signed && { signed }),
      lanes,
      codeBytes,
    },
    parts: [...sides.encoder.parts, ...sides.decoder.parts, ...helpers, SKID_BUFFER],
    stream: { encoder: sides.encoder.top, decoder: sides.decoder.top },
    peakBytesPerClock: { encoder: laneBytes, decoder: 1 },
    facts: factsOf(core),
    warnings: warningsOf(core),
  };
}

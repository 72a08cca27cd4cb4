// A value change dump: a wire for each probe, or a bus for each channel.
import { formatHertz } from '../input/captures/hertz.js';
import { UsageError } from '../errors.js';
import { ascii, CAPTURE, numbersOf, piecesOf, type Subject, type Writer } from './writer.js';

const UNITS = ['s', 'ms', 'us', 'ns', 'ps', 'fs'];
/** Where no tick divides the period, times are rounded to at most this part of it. */
const FEWEST_ROUNDED_TICKS = 100;
const FIRST_MARK = 0x25;
const MARKS = 0x7f - FIRST_MARK;

/** The longest tick that divides the period, or else is short beside it. */
function timescaleOf(rate: number): { tick: string; period: number } {
  for (let power = 0; power <= 3 * (UNITS.length - 1); power++) {
    const period = Number((10 ** power / rate).toPrecision(14));
    if (!Number.isInteger(period) && period < FEWEST_ROUNDED_TICKS) continue;
    const thousands = Math.ceil(power / 3);
    return { tick: `${10 ** (3 * thousands - power)} ${UNITS[thousands]}`, period };
  }
  throw new UsageError('a VCD has no tick short enough for that rate; lower --rate');
}

/** Without # and $, which some readers take for a time or a keyword. */
function codeOf(index: number): string {
  const last = String.fromCharCode(FIRST_MARK + (index % MARKS));
  return index < MARKS ? last : codeOf(Math.floor(index / MARKS) - 1) + last;
}

function headerOf({ names, rate = NaN }: Subject, bits: number): string {
  const range = bits > 1 ? ` [${bits - 1}:0]` : '';
  return [
    // In sigrok's words, from which `import` takes the rate.
    `$comment Acquisition with ${names.length}/${names.length} channels at ${formatHertz(rate)} $end`,
    `$timescale ${timescaleOf(rate).tick} $end`,
    '$scope module binomix $end',
    ...names.map((name, at) => `$var wire ${bits} ${codeOf(at)} ${name}${range} $end`),
    '$upscope $end',
    '$enddefinitions $end\n',
  ].join('\n');
}

export const VCD: Writer = {
  ...CAPTURE,
  title: 'a VCD',
  defaultRate: 1_000_000,
  *chunks(subject) {
    const { content, value, names, columns, records, rate = NaN } = subject;
    const bits = content === 'logic' ? 1 : 8 * value.bytes;
    const { period } = timescaleOf(rate);
    const codes = names.map((_, at) => codeOf(at));
    const change = (column: number, number: number): string =>
      bits === 1
        ? `${number}${codes[column]}\n`
        : `b${((number << (32 - bits)) >>> (32 - bits)).toString(2)} ${codes[column]}\n`;
    yield ascii(headerOf(subject, bits));
    const held = new Int32Array(columns);
    let record = 0;
    for (const piece of piecesOf(subject)) {
      const numbers = numbersOf(piece, subject);
      let text = '';
      for (let at = 0; at < numbers.length; record++) {
        let changes = '';
        for (let column = 0; column < columns; column++, at++) {
          if (numbers[at] === held[column] && record > 0) continue;
          changes += change(column, (held[column] = numbers[at]));
        }
        if (changes) text += `#${Math.round(record * period)}\n${changes}`;
      }
      yield ascii(text);
    }
    yield ascii(`#${Math.round(records * period)}\n`);
  },
};

// The chosen columns of a table. Once the data has begun, each row is read or refused by its line.
import type { ByteSource } from '../../byte-source.js';
import { NO_VALUE } from '../../delimiter/lists/integer-list.js';
import { shown } from '../../delimiter/lists/value-sink.js';
import { DataError } from '../../errors.js';
import { LONG_LINE } from '../../saved-text.js';
import { counted } from '../../wording.js';
import { formatHertz } from '../captures/hertz.js';
import { listed } from '../names.js';
import { type InputOptions, joinWarnings } from '../reading.js';
import { atLine, plainText } from '../text/lines.js';
import { radixOfName } from '../text/listing.js';
import type { Numerals } from '../text/numerals.js';
import { TRUTH } from '../text/spellings.js';
import type { NumeralVisitor } from '../text/tape.js';
import {
  type Choice,
  chooseColumn,
  chooseColumns,
  headingsByNumber,
  withSigrokNames,
} from './choice.js';
import { forEachRow, type Row } from './rows.js';
import { fieldOf, type Start, startOf } from './start.js';
import { columnCount, findTable, isComment, isMarked, type Table } from './table.js';
import { noTime, Pace, requireTimes, type TimeColumn, timeColumnOf, timeOf } from './times.js';

const EMPTY_CELL = 'the cell is empty; fill it in, or remove the row';
const SUMMARY = /^((grand )?total|sum|average|mean)\W*$/i;

function noRow(line: number, label: string): DataError {
  return atLine(line, `${shown(label)} is no row of data; remove it`);
}

/** What a scan met that was not worth a refusal. */
interface Remarks {
  /** The lines with no data that stand between rows. */
  passedOver: { first: number; count: number };
  warning?: string;
}

function forEachDataRow(
  file: ByteSource,
  table: Table,
  start: Start,
  indexes: number[],
  visit: (row: Row) => void,
): Remarks {
  const { separator, numeric } = table;
  const [anchor] = numeric;
  const most = start.headings ? start.headings.cells.length : columnCount(table);
  const least = Math.min(most, numeric.at(-1)! + 1);
  const hasLabels = !indexes.includes(anchor);
  const remarks: Remarks = { passedOver: { first: 0, count: 0 } };
  let [firstBlank, blanks, doubtful, hasBegun] = [0, 0, 0, false];
  forEachRow(file, separator, start.line, (row) => {
    const { cells, line } = row;
    if (line < start.line) return;
    const opening = cells.length > 0 ? cells[0][0] : undefined;
    const isNote = (opening === '#' || opening === '/' || opening === ';') && isMarked(row);
    if (cells.length === 0 || (isNote && isComment(row, [...numeric, ...indexes]))) {
      // That is how pandas writes a missing value in a table of one column.
      if (most === 1 && row.text === '""') throw atLine(line, EMPTY_CELL);
      if (hasBegun && blanks++ === 0) firstBlank = line;
      // A blank line may be mere layout, unless it is all that an empty cell would leave.
      if (hasBegun && (most === 1 || row.text.trim())) doubtful ||= line;
      return;
    }
    if (blanks > 0) {
      remarks.passedOver.first ||= firstBlank;
      remarks.passedOver.count += blanks;
      blanks = 0;
      if (doubtful)
        remarks.warning ??= `passed over line ${doubtful}, which has no data; if it is a row, fill it in`;
    }
    hasBegun = true;
    if (isNote && !/^#\S/.test(cells[0])) {
      remarks.warning ??= `took line ${line} as data, though it opens as a comment; remove it if it is one`;
    }
    for (const index of indexes) if (!cells[index]) throw atLine(line, EMPTY_CELL);
    if (cells.length > most) {
      const cure = 'quote those that hold a separator';
      throw atLine(line, `the row has ${cells.length} cells for ${most} columns; ${cure}`);
    }
    if (row.width < least) {
      const short = atLine(
        line,
        `the row has ${row.width} of ${least} cells; fill it in, or remove it`,
      );
      // Between blanks, a missing cell shifts those behind it.
      if (separator === ' ') throw short;
      remarks.warning ??= short.message;
    }
    const label = hasLabels ? (cells[anchor] ?? '') : '';
    if (
      label.charCodeAt(0) > 64 &&
      /^\p{L}*[g-w]/iu.test(label) &&
      !NO_VALUE.test(label) &&
      !TRUTH.test(label)
    ) {
      throw noRow(line, label);
    }
    if (opening! > '@' && SUMMARY.test(cells[0])) {
      if (/^\d/.test(table.rows[0].cells[0])) throw noRow(line, cells[0]);
      remarks.warning ??= `took line ${line} as data; remove it if it only sums up the others`;
    }
    visit(row);
  });
  return remarks;
}

/** Decides how many samples each row gives, and passes it on with that count. */
interface Sampler {
  take(row: Row): void;
  end?(): void;
}
type Give = (row: Row, count: number) => void;

function atEdges({ index }: Choice, give: Give): Sampler {
  let before: Row | undefined;
  let edges = 0;
  return {
    take(row) {
      const level = row.cells[index];
      if (level !== '0' && level !== '1') {
        throw atLine(
          row.line,
          `the clock is ${shown(level ?? '')}; give --clock a column of 0 and 1`,
        );
      }
      if (before && level === '1') {
        edges++;
        give(before, 1);
      }
      before = level === '0' ? row : undefined;
    },
    end() {
      if (edges === 0) throw new DataError('the clock never rises; give --clock another column');
    },
  };
}

/** Each row holds until the sample nearest to the next. The last gives one sample. */
function atRate({ index, unit }: TimeColumn, rate: number, give: Give): Sampler {
  let before: { row: Row; time: number; sample: number } | undefined;
  let first: number | undefined;
  return {
    take(row) {
      const time = timeOf(row.cells[index]);
      if (!Number.isFinite(time) || time < (before?.time ?? time)) {
        throw atLine(row.line, noTime(row.cells[index]));
      }
      const sample = Math.round((time - (first ??= time)) * unit * rate);
      if (before && sample > before.sample) give(before.row, sample - before.sample);
      before = { row, time, sample };
    },
    end: () => before && give(before.row, 1),
  };
}

function tableIn(file: ByteSource, given: InputOptions): { table: Table; options: InputOptions } {
  const text = plainText(file.subarray(0, LONG_LINE));
  const head = file.length > LONG_LINE ? text.slice(0, text.lastIndexOf('\n') + 1) : text;
  const table = findTable(head, given);
  if (!table) throw new DataError('it has no column of numbers; check the file, and --as');
  if (given.headings && !table.headings) {
    throw atLine(given.headings, 'there are no headings here; check --headings');
  }
  const headings = headingsByNumber(table, given);
  if (headings) return tableIn(file, { ...given, headings });
  return { table: withSigrokNames(table, head), options: given };
}

export function columnNumerals(file: ByteSource, name: string, given: InputOptions): Numerals {
  const { table, options } = tableIn(file, given);
  const { sampleRate } = options;
  const choices = chooseColumns(table, options);
  const indexes = choices.map(({ index }) => index);
  const start = startOf(table, choices, options, /\.csv$/i.test(name));
  const clock =
    options.clock === undefined ? undefined : chooseColumn(table, options.clock, '--clock', false);
  const times = timeColumnOf(table, start, indexes);
  const fields = choices.map((choice) => ({
    ...fieldOf(table, start, choice),
    named: radixOfName(name),
  }));
  const names = choices.map(({ heading, index }) => heading || String(index + 1));
  const columns = choices.length > 1 ? `columns ${listed(names)}` : fields[0].column!.name;
  const when = clock ? `, before each rising edge of ${shown(options.clock!)}` : '';
  const rate = sampleRate
    ? `, sampled at ${formatHertz(sampleRate)} with times in units of ${requireTimes(times).unit} s`
    : '';
  const what = `${columns} of a table from line ${start.line} on${when}${rate}`;
  let pace = times && !clock && !sampleRate ? new Pace() : undefined;
  let uneven: string | undefined;

  function scan(visit: NumeralVisitor): void {
    let address = 0;
    const give: Give = ({ cells, line }, count) => {
      for (let field = 0; field < indexes.length; field++) {
        const problem = visit(cells[indexes[field]], address, field, count);
        if (problem) throw atLine(line, problem);
      }
      address += count;
    };
    const takeEach = (row: Row): void => {
      if (pace && !pace.unevenLine) pace.add(row.cells[times!.index] ?? '', row.line);
      give(row, 1);
    };
    const timed = sampleRate ? atRate(requireTimes(times), sampleRate, give) : { take: takeEach };
    const sampler: Sampler = clock ? atEdges(clock, give) : timed;
    const { passedOver, warning } = forEachDataRow(file, table, start, indexes, sampler.take);
    sampler.end?.();
    if (pace?.unevenLine) {
      uneven = `its times are uneven by line ${pace.unevenLine}, and each row was taken once; if these are only the changes, give --sample-rate`;
    }
    pace = undefined;
    const { first, count } = passedOver;
    const blanks = `, less ${counted(count, 'line')} with no data from line ${first} on`;
    numerals.what = count > 0 ? what + blanks : what;
    numerals.warning = joinWarnings(start.warning, warning, uneven);
  }
  const numerals: Numerals = { what, fields, scan };
  return numerals;
}

// The code with copies, written to be read: blocks become events, and events become copies.
import { bitsToHold, span } from '../../../../arithmetic.js';
import { weightOf } from '../../../../bits/numbers.js';
import { symbolsOf } from '../../../frame/code.js';
import { damagedFrame } from '../../../frame/damage.js';
import type { FrameReader, FrameWriter } from '../../../frame/plain-codewords.js';
import { blocksOf, blockWriter, Residual } from '../../bits/coders/plain.js';
import { type CopiesCode, FULL_REPEAT, LONG_RUN } from '../code.js';
import { digestColumn, farthestOf, LEAD_BITS, type RollingHash, rollingHashes } from '../search.js';

/** A short run and a block, or a long run alone. */
interface Event {
  run: number;
  block?: bigint;
}

/** `rest` is a short run at the frame's end, which belongs to no event. */
function eventsOf(code: CopiesCode, data: Uint8Array): { events: Event[]; rest: number } {
  const events: Event[] = [];
  let run = 0;
  const endLongRun = (least: number): void => {
    if (run < least) return;
    events.push({ run });
    run = 0;
  };
  for (const block of blocksOf(code, data)) {
    if (block === 0n) {
      run++;
      endLongRun(code.fullRun);
    } else {
      endLongRun(LONG_RUN);
      events.push({ run, block });
      run = 0;
    }
  }
  endLongRun(LONG_RUN);
  return { events, rest: run };
}

function digestOf({ run, block }: Event, n: number): number {
  const [lead, value] = block === undefined ? [LONG_RUN, BigInt(run)] : [run, block];
  const bits = (BigInt(lead) << BigInt(n)) | value;
  return span(0, n + LEAD_BITS - 1)
    .filter((bit) => (bits >> BigInt(bit)) & 1n)
    .reduce((digest, bit) => digest ^ digestColumn(bit), 0);
}

/** For each event that starts a whole stretch, the distance to the latest one with the same index. */
function candidatesOf(digests: number[], hash: RollingHash): number[] {
  const { length, shift, stateBits, feeds, indexBits } = hash;
  const latest = new Map<number, number>();
  const distances: number[] = [];
  let state = span(1, stateBits).map(() => 0);
  digests.forEach((digest, at) => {
    const before = state;
    state = feeds.map(
      (feed, bit) => (before[bit - shift] ?? 0) ^ (weightOf(BigInt(digest & feed)) & 1),
    );
    const start = at - length + 1;
    if (start < 0) return;
    const index = state.reduce((folded, value, bit) => folded ^ (value << (bit % indexBits)), 0);
    distances[start] = start - (latest.get(index) ?? -Infinity);
    latest.set(index, start);
  });
  return distances;
}

export function writeEvents(code: CopiesCode, data: Uint8Array, frame: FrameWriter): void {
  const { profile } = code;
  const { events, rest } = eventsOf(code, data);
  const digests = events.map((event) => digestOf(event, profile.n));
  const longestFirst = rollingHashes(profile)
    .map((hash) => ({ length: hash.length, distances: candidatesOf(digests, hash) }))
    .reverse();
  const matches = (at: number, distance: number): boolean =>
    events[at].run === events[at - distance].run &&
    events[at].block === events[at - distance].block;
  const writeBlock = blockWriter(code, frame);
  const writeRun = (blocks: number): void => span(1, blocks).forEach(() => frame.skip());
  const writeNumber = (kind: 'distance' | 'repeat', value: number): void => {
    const symbol = symbolsOf(code, kind)[bitsToHold(value) - 1];
    frame.write(symbol, value - symbol.units);
  };
  let [distance, repeat] = [0, 0];
  const endRepeat = (): void => {
    for (; repeat >= FULL_REPEAT; repeat -= FULL_REPEAT) writeNumber('repeat', FULL_REPEAT);
    if (repeat > 0) writeNumber('repeat', repeat);
    repeat = 0;
  };

  for (let at = 0; at < events.length;) {
    if (distance > 0 && matches(at, distance)) {
      repeat++;
      at++;
      continue;
    }
    endRepeat();
    const found = longestFirst.find(
      ({ length, distances }) =>
        distances[at] <= farthestOf(profile) &&
        span(at, at + length - 1).every((each) => matches(each, distances[at])),
    );
    if (found) {
      distance = found.distances[at];
      writeNumber('distance', distance);
      repeat = found.length - profile.matchLengths[0];
      at += found.length;
    } else {
      const { run, block } = events[at++];
      writeRun(run);
      if (block !== undefined) writeBlock(block);
    }
  }
  endRepeat();
  writeRun(rest);
}

export function readEvents(code: CopiesCode, frame: FrameReader): Uint8Array {
  const residual = new Residual(code, frame);
  const events: Event[] = [];
  const add = (event: Event): void => {
    events.push(event);
    residual.skip(event.run);
    if (event.block !== undefined) residual.add(event.block);
  };
  let [distance, shortRun] = [0, 0];
  for (let symbol = frame.symbol(); symbol.kind !== 'end'; symbol = frame.symbol()) {
    if (symbol.kind !== 'run' && symbol.kind !== 'distance' && symbol.kind !== 'repeat') {
      add({ run: shortRun, block: residual.readBlock(symbol) });
      shortRun = 0;
      continue;
    }
    const value = symbol.units + frame.read(symbol.payloadBits);
    if (shortRun > 0) throw damagedFrame('run');
    if (symbol.kind === 'run') {
      if (value < LONG_RUN) shortRun = value;
      else add({ run: value });
      continue;
    }
    if (symbol.kind === 'distance') distance = value;
    if (distance === 0 || distance > events.length) throw damagedFrame('distance');
    const count = symbol.kind === 'repeat' ? value : code.profile.matchLengths[0];
    for (let copied = 0; copied < count; copied++) add(events[events.length - distance]);
  }
  residual.skip(shortRun);
  return residual.finish();
}

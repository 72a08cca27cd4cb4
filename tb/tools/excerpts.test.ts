import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { span } from '../../model/arithmetic.js';
import { thinStream } from '../../tools/files/excerpts.js';
import { readExcerpts } from '../../tools/files/input-file.js';
import { png, wav } from '../model/input/support.js';
import { scratchFolder } from '../support/cli.js';

const PLAN = { bytes: 1000, count: 4, onDoubt: 'stop' } as const;
/** Frames of three 16-bit samples, each holding the frame's number. */
const FRAMES = Buffer.from(Uint16Array.from(span(0, 59_999), (at) => at / 3).buffer);

function saved(content: Uint8Array) {
  const path = join(scratchFolder(), 'data');
  writeFileSync(path, content);
  return path;
}

/** Checks that each excerpt is a run of whole frames, and returns their first numbers. */
function firstFrames(excerpts: Uint8Array[]) {
  return excerpts.map((excerpt) => {
    const first = Buffer.from(excerpt).readUInt16LE();
    expect(Buffer.from(excerpt)).toEqual(FRAMES.subarray(6 * first, 6 * first + 246));
    return first;
  });
}

test('excerpts reach from the first frame to the last', async () => {
  const reading = await readExcerpts(saved(wav(FRAMES, { channels: 3 })), {}, PLAN);
  expect(reading).toMatchObject({ totalBytes: 120_000, samples: 's16le', channels: 3 });
  expect(firstFrames(reading.excerpts)).toEqual([0, 6653, 13_306, 19_959]);
});

test('a pipe is thinned as it comes, and a short one is kept whole', async () => {
  const chunks = span(0, 1199).map((at) => FRAMES.subarray(100 * at, 100 * at + 100));
  const layout = { samples: 's16le', channels: 3 } as const;
  const { excerpts, totalBytes } = await thinStream(Readable.from(chunks), PLAN, layout);
  expect([totalBytes, firstFrames(excerpts)]).toEqual([120_000, [0, 5248, 10_496, 15_744]]);
  const short = await thinStream(Readable.from(chunks.slice(0, 10)), PLAN, layout);
  expect(short.excerpts).toEqual([new Uint8Array(FRAMES.subarray(0, 1000))]);
});

test("a picture's excerpts are whole rows", async () => {
  const picture = png(span(0, 99).map((row) => Array(100).fill(row)));
  const { excerpts } = await readExcerpts(saved(picture), {}, PLAN);
  expect(excerpts.map((rows) => [rows[0], rows[99], rows.length])).toEqual(
    [0, 32, 65, 98].map((row) => [row, row, 200]),
  );
});

test.each([
  ['raw', Buffer.alloc(0)],
  ['wav', wav(Buffer.alloc(0), { length: 2 ** 31 })],
])('a %s file of 8 GiB is not read whole', async (format, start) => {
  const path = saved(start);
  truncateSync(path, 2 ** 33);
  const reading = await readExcerpts(path, {}, PLAN);
  expect(reading).toMatchObject({ format, totalBytes: 2 ** 33 - start.length });
  expect(reading.excerpts).toHaveLength(4);
});

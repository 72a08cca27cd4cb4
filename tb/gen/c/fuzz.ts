// Holds a C decoder, under ASan and UBSan, against the host's on good and damaged input.
import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { expect } from 'vitest';
import { cDecoder } from '../../../gen/fitted/c-decoder.js';
import { span } from '../../../model/arithmetic.js';
import { codeWhole } from '../../../model/bits/frame-coder.js';
import { concatBytes } from '../../../model/bits/streams.js';
import { DataError } from '../../../model/errors.js';
import { seededRandom } from '../../../model/random.js';
import { schemeDecoder, schemeEncoder } from '../../../model/schemes/coders.js';
import { inScratchFolder, writeFiles } from '../../../tools/folders.js';
import { dataFor } from '../../support/fitted.js';

export const STRICT = ['-Wall', '-Wextra', '-pedantic', '-Wconversion', '-Werror'];
export const SANITIZED = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all', '-no-pie'];
const NO_ROOM = -1;

/** Runs `work` with a way to start a program in a folder that holds the decoder, named core. */
export function withDecoder(scheme, work, name = 'core') {
  return inScratchFolder(async (cwd) => {
    const trials = readFileSync(new URL('trials.c', import.meta.url), 'utf8');
    await writeFiles(cwd, { ...cDecoder(scheme, name, 'binomix gen'), 'trials.c': trials });
    const env = { ASAN_OPTIONS: 'detect_leaks=0' };
    return work(execa({ cwd, env, stripFinalNewline: false, maxBuffer: 1 << 30 }), cwd);
  });
}

function damaged(bytes: Uint8Array, below): Uint8Array {
  const at = below(bytes.length);
  const junk = Uint8Array.from(span(0, below(8)), () => below(256));
  return [
    () => bytes,
    () => bytes,
    () => bytes.with(at, bytes[at] ^ (1 << below(8))),
    () => bytes.with(at, below(256)),
    () => bytes.subarray(0, at),
    () => concatBytes([bytes.subarray(0, at), junk]),
    () => concatBytes([bytes.subarray(0, at), bytes.subarray(at + below(30))]),
    () => concatBytes([bytes, bytes]),
    () => concatBytes([Uint8Array.of(0), bytes]),
  ][below(9)]();
}

function trial(scheme, encoder, seed: number) {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const pieces = span(0, below(3)).flatMap((piece) => [
    codeWhole(encoder, dataFor(scheme.profile, seed + piece, below(2 ** (13 * random() ** 2)))),
    new Uint8Array(below(2) * below(5)).fill(255 * below(2)),
  ]);
  const input = damaged(concatBytes(pieces), below);
  try {
    const data = codeWhole(schemeDecoder(scheme, { joined: true }), input);
    const spare = [0, 0, 1, 5000, -1, -below(data.length)][below(6)];
    return { input, data, room: Math.max(0, data.length + spare) };
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    return { input, room: below(2 ** (17 * random())) };
  }
}

/** `more` has trials of the caller's own: an input, the room, and the data if the input is good. */
export async function fuzz(scheme, count: number, optimisation = '-O1', more = []): Promise<void> {
  const encoder = schemeEncoder(scheme);
  const trials = [...span(1, count).map((seed) => trial(scheme, encoder, seed)), ...more];
  const input = Buffer.concat(
    trials.flatMap(({ input, room }) => [
      Buffer.from(Uint32Array.of(input.length, room).buffer),
      input,
    ]),
  );
  const { stdout } = await withDecoder(scheme, async (run) => {
    await run`gcc -std=c99 ${STRICT} ${SANITIZED} ${optimisation} -o trials trials.c core_decode.c`;
    await run`g++ ${STRICT} -fsyntax-only core_decode.c core_main.c`;
    return run({ input, encoding: 'buffer' })`./trials`;
  });
  const answers = Buffer.from(stdout);
  const verdicts = new Set();
  let at = 0;
  for (const [index, { data, room }] of trials.entries()) {
    const [status, length] = [answers.readInt32LE(at), answers.readInt32LE(at + 4)];
    const output = answers.subarray(at + 8, (at += 8 + length));
    if (!data) expect(status, `trial ${index}`).toBeLessThan(0);
    else if (room < data.length) expect(status, `trial ${index}`).toBe(NO_ROOM);
    else expect([status, output.equals(data)], `trial ${index}`).toEqual([0, true]);
    verdicts.add(status);
  }
  expect([...verdicts]).toEqual(expect.arrayContaining([0, -1, -2, -3]));
}

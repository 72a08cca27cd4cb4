// Holds the streaming C interface, under ASan and UBSan, against the host's salvage.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { sum } from '../../../model/arithmetic.js';
import { DataError } from '../../../model/errors.js';
import { fittedCode } from '../../../model/fitted/kind.js';
import { type Loss, PacketSalvager } from '../../../model/fitted/packets/salvage.js';
import type { FittedScheme } from '../../../model/fitted/scheme.js';
import { hex } from '../../support/schemes.js';
import { SANITIZED, STRICT, withDecoder } from './fuzz.js';

/** The longest piece of each cutting. */
const CUTTINGS = [1, 7, 999, 1 << 20];
const TOTALS = 0xffffffff;

export interface Verdict {
  packets: { lost: number; restarted: number; data: string }[];
  lost: number;
  restarts: number;
  repeated: number;
  /** With those at the end. */
  damaged: number;
}

export function hostVerdict({ profile, packet }: FittedScheme, stream: Uint8Array): Verdict {
  const losses: Loss[] = [];
  const salvager = new PacketSalvager(fittedCode(profile), packet, (loss) => losses.push(loss));
  const count = (kind: Loss['kind'], among: Loss[]): number =>
    among.filter((loss) => loss.kind === kind).length;
  const lostIn = (among: Loss[]): number => sum(among.map((loss) => loss.packets));
  const packets: Verdict['packets'] = [];
  let seen = 0;
  for (const data of salvager.push(stream)) {
    const before = losses.slice(seen, (seen = losses.length));
    packets.push({ lost: lostIn(before), restarted: count('restart', before), data: hex(data) });
  }
  try {
    salvager.finish();
  } catch (error) {
    if (!(error instanceof DataError) || packets.length > 0) throw error;
  }
  return {
    packets,
    lost: lostIn(losses),
    restarts: count('restart', losses),
    repeated: count('repeated', losses),
    damaged: packets.length > 0 ? sum(losses.map(({ junk }) => junk?.bytes ?? 0)) : NaN,
  };
}

function* verdictsIn(answers: Buffer): Iterable<Verdict> {
  let packets: Verdict['packets'] = [];
  let previous = -1;
  for (let at = 0; at < answers.length;) {
    const [number, lost, restarts, damaged, count, length] = [0, 1, 2, 3, 4, 5].map((word) =>
      answers.readUInt32LE(at + 4 * word),
    );
    at += 24;
    if (number === TOTALS) {
      const all = packets.length > 0 ? damaged + length : NaN;
      yield { packets, lost, restarts, repeated: count, damaged: all };
      [packets, previous] = [[], -1];
      continue;
    }
    packets.push({ lost, restarted: restarts, data: hex(answers.subarray(at, (at += length))) });
    if (count !== packets.length || !(restarts || number === (previous + 1 + lost) % 65_536)) {
      throw new Error(`packet ${number} is miscounted or misnumbered`);
    }
    previous = number;
  }
}

/** What the C makes of each stream, which must be the same for every cutting. */
export async function cVerdicts(
  scheme: FittedScheme,
  streams: Uint8Array[],
  flags: string[] = [],
): Promise<Verdict[]> {
  const [first, ...others]: Buffer[] = await withDecoder(scheme, async (run, folder) => {
    writeFileSync(join(folder, 'pieces.c'), readFileSync(new URL('pieces.c', import.meta.url)));
    await run`gcc -std=c99 -O1 ${STRICT} ${SANITIZED} ${flags} -o pieces pieces.c core_decode.c`;
    const answers = [];
    for (const longest of CUTTINGS) {
      const input = Buffer.concat(
        streams.flatMap((each) => [Buffer.from(Uint32Array.of(each.length, longest).buffer), each]),
      );
      answers.push(Buffer.from((await run({ input, encoding: 'buffer' })`./pieces`).stdout));
    }
    return answers;
  });
  expect(others.map((answers) => answers.equals(first))).toEqual(others.map(() => true));
  return [...verdictsIn(first)];
}

export async function expectAgreement(
  scheme: FittedScheme,
  streams: Uint8Array[],
): Promise<Verdict[]> {
  const verdicts = await cVerdicts(scheme, streams);
  for (const [index, stream] of streams.entries()) {
    expect(verdicts[index], `stream ${index}`).toEqual(hostVerdict(scheme, stream));
  }
  return verdicts;
}

// A scheme as a container's header stores it.
import { span } from '../arithmetic.js';
import { MAX_BLOCK_BITS } from '../binomial/methods.js';
import { RUN_CLASSES } from '../binomial/profile.js';
import { type BinomialScheme, schemeTable } from '../binomial/scheme.js';
import type { CodeTable } from '../binomial/table.js';
import { BitReader, BitWriter } from '../bits/streams.js';
import { DataError, UsageError } from '../errors.js';
import type { FittedCode } from '../fitted/frame/code.js';
import { fittedCode } from '../fitted/kind.js';
import { packProfile, unpackProfile } from '../fitted/packed-profile.js';
import { isFitted, type Scheme } from '../schemes/scheme.js';
import { type ContainerHeader, damagedContainer } from './format.js';

const NUMBER_BITS = 16;
const HEADER_LENGTH_BITS = 4;

export type BinomialKind = Exclude<ContainerHeader['kind'], 'text' | 'fitted'>;

export function schemeHeader(scheme: Scheme): ContainerHeader {
  if (isFitted(scheme)) return { kind: 'fitted', settings: packProfile(scheme.profile) };
  const settings = new BitWriter();
  if ('method' in scheme) {
    for (const number of [scheme.n, scheme.k ?? 0]) settings.write(number, NUMBER_BITS);
    return { kind: scheme.method, settings: settings.takeBytes() };
  }
  const { n, xorDistance, runHeaderBits, weightHeaderBits } = scheme.profile;
  for (const number of [n, xorDistance]) settings.write(number, NUMBER_BITS);
  for (const bits of [...runHeaderBits, ...weightHeaderBits])
    settings.write(bits, HEADER_LENGTH_BITS);
  settings.padToByte();
  return { kind: 'tuned', settings: settings.takeBytes() };
}

function readScheme(kind: BinomialKind, settings: BitReader): BinomialScheme {
  const n = settings.read(NUMBER_BITS);
  const second = settings.read(NUMBER_BITS);
  if (kind !== 'tuned') return { method: kind, n, k: second === 0 ? undefined : second };
  const lengths = (count: number): number[] =>
    span(1, Math.min(count, MAX_BLOCK_BITS)).map(() => settings.read(HEADER_LENGTH_BITS));
  return {
    profile: {
      format: 'binomix-profile',
      version: 1,
      n,
      xorDistance: second,
      runHeaderBits: lengths(RUN_CLASSES),
      weightHeaderBits: lengths(n),
    },
  };
}

function possibleCode<Code>(read: () => Code | false): Code {
  try {
    const code = read();
    if (code) return code;
  } catch (error) {
    // What would be a wrong option on the command line is bad data here.
    if (!(error instanceof UsageError || error instanceof DataError)) throw error;
  }
  throw damagedContainer('its header describes no possible code');
}

export function storedTable(kind: BinomialKind, settings: Uint8Array): CodeTable {
  return possibleCode(() => {
    const reader = new BitReader(settings);
    const table = schemeTable(readScheme(kind, reader));
    return reader.remaining >= 0 && reader.remaining < 8 && table;
  });
}

export function storedFittedCode(settings: Uint8Array): FittedCode {
  return possibleCode(() => fittedCode(unpackProfile(settings)));
}

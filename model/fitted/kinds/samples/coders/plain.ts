// The code for samples: each miss as its bit length, relative to its channel's level, and low bits.
//
// In a code with runs, an idle channel's misses of 0 join a run. An offset always belongs to the
// next live channel, so the run before it is left out; every other symbol belongs to the very next
// sample. That is what lets a stuck channel cost nothing between live ones.
import { bitsToHold, span } from '../../../../arithmetic.js';
import { sampleLayout } from '../../../../bits/sample-format.js';
import { BitWriter } from '../../../../bits/streams.js';
import { type CodeSymbol, symbolsOf } from '../../../frame/code.js';
import { damagedFrame } from '../../../frame/damage.js';
import { type FrameReader, type FrameWriter, wholeUnits } from '../../../frame/plain-codewords.js';
import { escapeBits, missBits, type SamplesCode } from '../code.js';
import { MIN_OFFSET, type SamplesProfile } from '../profile.js';
import { Channel } from './channel.js';

const channelsOf = (profile: SamplesProfile): Channel[] =>
  span(1, profile.channels).map(() => new Channel(profile));

/** What each of a sample's bytes is worth, in the order in which they are stored. */
function byteWeights({ sampleFormat }: SamplesProfile): number[] {
  const { bytes, bigEndian } = sampleLayout(sampleFormat);
  const weights = span(0, bytes - 1).map((place) => 256 ** place);
  return bigEndian ? weights.reverse() : weights;
}

function writeMiss(code: SamplesCode, channel: Channel, miss: number, frame: FrameWriter): void {
  const length = bitsToHold(miss);
  const offset = length - channel.level;
  const near = channel.isIdle ? undefined : symbolsOf(code, 'offset')[offset - MIN_OFFSET];
  if (near) {
    frame.dropRun();
    frame.write(near, 0, 0);
  } else {
    frame.write(symbolsOf(code, 'escape')[offset < 0 ? 0 : 1], length, escapeBits(code.profile));
  }
  if (length > 1) frame.append(miss - 2 ** (length - 1), length - 1);
  channel.follow(length);
}

export function writeSamples(code: SamplesCode, data: Uint8Array, frame: FrameWriter): void {
  const { profile, unitBytes } = code;
  const channels = channelsOf(profile);
  const weights = byteWeights(profile);
  const scale = 2 ** profile.zeroBits;
  const bytes = wholeUnits(data, unitBytes);
  for (let at = 0; at < bytes.length; at += unitBytes) {
    const sample = weights.reduce((total, weight, index) => total + weight * bytes[at + index], 0);
    const channel = channels[(at / unitBytes) % channels.length];
    const lowBits = sample % scale;
    const miss = channel.missOf((sample - lowBits) / scale);
    if (lowBits !== 0) frame.write(symbolsOf(code, 'raw')[0], miss * scale + lowBits);
    else if (miss === 0 && channel.isIdle) frame.skip();
    else writeMiss(code, channel, miss, frame);
  }
}

class SampleReader {
  readonly output = new BitWriter();
  count = 0;
  private readonly channels: Channel[];
  private readonly weights: number[];
  private readonly scale: number;

  constructor(
    private readonly profile: SamplesProfile,
    private readonly frame: FrameReader,
  ) {
    this.channels = channelsOf(profile);
    this.weights = byteWeights(profile);
    this.scale = 2 ** profile.zeroBits;
  }

  read(symbol: CodeSymbol): void {
    if (symbol.kind === 'run') {
      for (let left = this.frame.runLength(symbol); left > 0; left--) this.readMiss(0);
    } else if (symbol.kind === 'offset') {
      if (this.channels.every(({ isIdle }) => isIdle)) throw damagedFrame('idle');
      while (this.channel.isIdle) this.readMiss(0);
      this.readMiss(this.channel.level + symbol.offset);
    } else if (symbol.kind === 'escape') {
      this.readMiss(this.frame.read(escapeBits(this.profile)));
    } else {
      const payload = this.frame.read(symbol.payloadBits);
      this.put(Math.floor(payload / this.scale), payload % this.scale);
    }
  }

  private get channel(): Channel {
    return this.channels[this.count % this.channels.length];
  }

  private readMiss(length: number): void {
    if (length < 0 || length > missBits(this.profile)) throw damagedFrame('length');
    this.channel.follow(length);
    this.put(length === 0 ? 0 : 2 ** (length - 1) + this.frame.read(length - 1), 0);
  }

  private put(miss: number, lowBits: number): void {
    const sample = this.channel.restore(miss) * this.scale + lowBits;
    for (const weight of this.weights) this.output.write(Math.floor(sample / weight) % 256, 8);
    this.count++;
  }
}

export function readSamples(code: SamplesCode, frame: FrameReader): Uint8Array {
  const samples = new SampleReader(code.profile, frame);
  for (let symbol = frame.symbol(); symbol.kind !== 'end'; symbol = frame.symbol()) {
    samples.read(symbol);
  }
  return samples.output.takeBytes().subarray(0, frame.ending(samples.count));
}

// The host's coders for a scheme of either version.
import { frameDecoder, frameEncoder } from '../binomial/coders.js';
import { schemeTable } from '../binomial/scheme.js';
import type { FrameCoder } from '../bits/frame-coder.js';
import { FittedDecoder } from '../fitted/decoder.js';
import { FittedEncoder } from '../fitted/encoder.js';
import { fittedCode } from '../fitted/kind.js';
import { PacketDecoder } from '../fitted/packets/decoder.js';
import { PacketEncoder } from '../fitted/packets/encoder.js';
import { type Loss, PacketSalvager } from '../fitted/packets/salvage.js';
import { isFitted, type Scheme } from './scheme.js';

/** Gives the bytes that the encoder core emits. */
export function schemeEncoder(scheme: Scheme): FrameCoder {
  if (!isFitted(scheme)) return frameEncoder(schemeTable(scheme));
  const code = fittedCode(scheme.profile);
  return scheme.packet ? new PacketEncoder(code, scheme.packet) : new FittedEncoder(code);
}

export interface DecoderOptions {
  /** Takes any number of version-2 frames, where a core takes one for each `tlast`. */
  joined?: boolean;
  /** Is told the number of a first packet that is not packet 0. */
  onLateStart?: (sequence: number) => void;
  /** Salvages the intact packets, and is told of everything else. */
  onLoss?: (loss: Loss) => void;
  /** With `onLoss`: the byte to write in place of each lost packet's data. */
  fill?: number;
}

export function schemeDecoder(scheme: Scheme, options: DecoderOptions = {}): FrameCoder {
  if (!isFitted(scheme)) return frameDecoder(schemeTable(scheme));
  const code = fittedCode(scheme.profile);
  const { joined, onLateStart, onLoss, fill } = options;
  if (!scheme.packet) return new FittedDecoder(code, joined);
  return onLoss
    ? new PacketSalvager(code, scheme.packet, onLoss, fill)
    : new PacketDecoder(code, scheme.packet, onLateStart);
}

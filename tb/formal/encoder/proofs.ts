// The proofs of the version-2 encoders' stream logic.
import { codewordPacker } from '../../../gen/fitted/writer/codeword-packer.js';
import { skipper } from '../../../gen/fitted/kinds/bits/encoder/skip.js';
import { packetCutter, packetWriter } from '../../../gen/fitted/packets/writer.js';
import { SKID_BUFFER } from '../../../gen/stream/stream.js';
import { LEAN } from '../../support/fitted.js';
import { rendered } from '../proofs.js';
import type { Proof } from '../prover.js';

const aspects = ['frames', 'counts', 'bits'];

export function codewordPackerProof(chunkBits: number, bytes: number): Proof {
  return {
    top: 'codeword_packer_proof',
    parameters: { CHUNK: chunkBits, BYTES: bytes },
    sources: { ...rendered(SKID_BUFFER), ...rendered(codewordPacker(chunkBits, bytes)) },
    aspects,
    // Following one bit through the shifter for ever is more than pdr finishes.
    bounded: { aspect: 'bits', clocks: 12 },
  };
}

export function skipperProof(blocks: number): Proof {
  const sources = rendered(skipper(8, blocks, 1));
  return { top: 'skipper_proof', parameters: { BLOCKS: blocks }, sources, aspects };
}

export function packetWriterProof(bytes: number): Proof {
  return {
    top: 'packet_writer_proof',
    parameters: { BYTES: bytes },
    sources: rendered(packetWriter(LEAN, bytes)),
    aspects: ['frames', 'counts'],
  };
}

export function packetCutterProof(packetBytes: number): Proof {
  return {
    top: 'packet_cutter_proof',
    parameters: { PACKET: packetBytes },
    sources: rendered(packetCutter(packetBytes, 2)),
    aspects: ['all'],
  };
}

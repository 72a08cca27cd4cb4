// The proofs, each on Verilog straight from the generator.
import { expect } from 'vitest';
import { frameShape } from '../../gen/binomial/frame-shape.js';
import { unpacker } from '../../gen/binomial/unpacker/unpacker.js';
import type { Part } from '../../gen/design.js';
import { generate, sourcesOf } from '../../gen/generate.js';
import { renderVerilog } from '../../gen/render.js';
import { serializer } from '../../gen/binomial/serial/bus/bus.js';
import { packer } from '../../gen/stream/packer.js';
import { axisInput, keepRule } from '../../gen/stream/ports.js';
import { SKID_BUFFER } from '../../gen/stream/stream.js';
import { span } from '../../model/arithmetic.js';
import { encodeBlock } from '../../model/binomial/codeword.js';
import { methodTable } from '../../model/binomial/methods.js';
import { blockLoopSources } from '../../sim/block/exhaustive.js';
import { withFaultyOutput } from '../support/faults.js';
import { covers, holds, type Proof } from './prover.js';

const name = 'dut';
const aspects = ['frames', 'counts', 'bits'];

export function rendered({ module, template, context, parts = [] }: Part): Record<string, string> {
  const self = `${name}_${module}`;
  const own = { [`${self}.v`]: renderVerilog(template, { ...context, name, self }) };
  return Object.assign(own, ...parts.map(rendered));
}

export function inputProof(bytes: number, { anyKeep = false, serial = false } = {}): Proof {
  const input = serial
    ? serializer('input', bytes, keepRule(bytes, anyKeep))
    : axisInput('input', bytes, anyKeep);
  return {
    top: 'input_proof',
    parameters: { BYTES: bytes, ANY_KEEP: Number(anyKeep), SERIAL: Number(serial) },
    sources: rendered(input),
    // Following one bit through the serializer's two shift registers is more than pdr finishes.
    aspects: serial ? ['frames', 'counts'] : aspects,
  };
}

export function skidBufferProof(width: number): Proof {
  return {
    top: 'skid_buffer_proof',
    parameters: { WIDTH: width },
    sources: rendered(SKID_BUFFER),
    aspects,
  };
}

export function packerProof({ chunkBits, wordBits, unit, fullChunks, withError }): Proof {
  const shape = { purpose: 'A packer.', chunkBits, wordBits, unit, fullChunks, withError };
  return {
    top: 'packer_proof',
    aspects,
    parameters: {
      CHUNK: chunkBits,
      WORD: wordBits,
      UNIT: unit,
      FULL_CHUNKS: fullChunks ? 1 : 0,
      WITH_ERROR: withError ? 1 : 0,
    },
    sources: { ...rendered(SKID_BUFFER), ...rendered(packer('packer', shape)) },
  };
}

export function unpackerProof({ method, n, codeBytes }): Proof {
  const table = methodTable(method, n);
  const shape = frameShape(table, { dataBytes: 1, codeBytes });
  const { chunkBits, endingBits, codewordBits } = shape;
  const { words } = unpacker(shape, codeBytes).context;
  const codewords = span(0, 2 ** n - 1).map((block) => encodeBlock(table, BigInt(block)));
  const lengths = span(0, 2 ** codewordBits - 1).map(
    (prefix) =>
      codewords.find(({ value, length }) => BigInt(prefix >> (codewordBits - length)) === value)
        ?.length ?? 0,
  );
  const digits = lengths.map((length) => length.toString(16)).reverse();
  return {
    top: 'unpacker_proof',
    inductive: 'bits',
    aspects,
    parameters: {
      BYTES: codeBytes,
      CHUNK: chunkBits,
      ENDING: endingBits,
      PREFIX: codewordBits,
      NUMBERS: Number(shape.has.number),
      WORDS: words,
      LENGTHS: `${4 * digits.length}'h${digits.join('')}`,
    },
    sources: sourcesOf(generate({ method, n, codeBytes, name }), `${name}_decoder`),
  };
}

/** Method eg ranks the blocks of every weight. */
export function roundTripProof(n: number): Proof {
  const core = generate({ method: 'eg', n, name });
  const { encoder, decoder } = core.manifest.block.latency;
  return {
    top: 'round_trip_proof',
    aspects: ['all'],
    parameters: { N: n, LATENCY: encoder + decoder },
    sources: blockLoopSources(core),
    clocks: encoder + decoder + 3,
  };
}

export async function expectProved(proof: Proof) {
  for (const aspect of proof.aspects) expect(await holds(proof, aspect), aspect).toBe(true);
  const { stated, reached } = await covers(proof);
  expect(stated).toBeGreaterThan(0);
  expect(reached, 'covers reached').toBe(stated);
}

/** Expects a counterexample once a port of a module is driven by `expression`. */
export async function expectRefuted(proof: Proof, aspect: string, [module, port, expression]) {
  const sources = withFaultyOutput(proof.sources, `${name}_${module}`, port, expression);
  expect(await holds({ ...proof, sources }, aspect)).toBe(false);
}

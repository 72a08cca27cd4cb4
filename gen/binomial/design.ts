import { methodRule } from '../../model/binomial/methods.js';
import { type BinomialScheme, describeScheme, schemeTable } from '../../model/binomial/scheme.js';
import { smallBlockWarnings } from '../../model/binomial/small-blocks.js';
import { quoted, requireInteger, UsageError } from '../../model/errors.js';
import { decoderCells, sizeWarnings } from './cost/size-warnings.js';
import type { Design, Side } from '../design.js';
import { type Architecture, binomialScheme, type CoreOptions, refuseOptions } from '../options.js';
import { serialDatapath } from './serial/datapath.js';
import { busBytes, powerOfTwoFrom } from '../stream/stream.js';
import { codeFacts } from './facts.js';
import { parallelDatapath } from './tops/parallel.js';
import { blockShape } from './shape.js';

export const MAX_CORE_BLOCK_BITS = 256;

const DATAPATHS = { parallel: parallelDatapath, serial: serialDatapath };

function defaultName(scheme: BinomialScheme, arch: Architecture): string {
  const stem =
    'profile' in scheme
      ? `tuned${scheme.profile.n}`
      : `${scheme.method}${scheme.n}${scheme.k === undefined ? '' : `k${scheme.k}`}`;
  return arch === 'serial' ? `${stem}_serial` : stem;
}

export function binomialDesign(options: CoreOptions): Design {
  const scheme = binomialScheme(options);
  const n = 'profile' in scheme ? scheme.profile.n : scheme.n;
  requireInteger('-n, for a core,', n, 2, MAX_CORE_BLOCK_BITS);
  const table = schemeTable(scheme);
  const { fixedWeight, codewordBits, lengthBits } = blockShape(table);
  const { arch = 'parallel' } = options;
  if (arch !== 'parallel' && arch !== 'serial') {
    throw new UsageError(`unknown architecture ${quoted(arch)}; choose parallel or serial`);
  }
  if (fixedWeight)
    refuseOptions(options, ['dataBytes', 'codeBytes'], 'has no bus to size in methods b and e');
  const blockBytes = powerOfTwoFrom(n / 8);
  const dataBytes = busBytes(options, 'dataBytes', blockBytes);
  const codeBytes = busBytes(options, 'codeBytes', blockBytes);
  const datapath = DATAPATHS[arch](table, { dataBytes, codeBytes, anyKeep: options.anyKeep });
  const { encoder, decoder } = datapath.streamLatency;
  const stream = {
    encoder: { inputBytes: dataBytes, outputBytes: codeBytes, latency: encoder },
    decoder: { inputBytes: codeBytes, outputBytes: dataBytes, latency: decoder },
  };
  const peak = (side: Side): number => Math.min(dataBytes, n / 8 / datapath.clocksPerBlock[side]);
  const method = 'profile' in scheme ? 'fitted to a sample' : methodRule(scheme.method).title;
  return {
    title: `${describeScheme(scheme)} (${method}), ${arch}`,
    defaultName: defaultName(scheme, arch),
    options: fixedWeight ? { ...scheme, arch } : { ...scheme, arch, dataBytes, codeBytes },
    parts: datapath.parts,
    stream: fixedWeight ? undefined : stream,
    block: { blockBits: n, codewordBits, lengthBits, latency: datapath.blockLatency },
    peakBytesPerClock: { encoder: peak('encoder'), decoder: peak('decoder') },
    facts: [...codeFacts(table), ['rate', datapath.rate], ['memory', datapath.memory]],
    warnings: [
      ...smallBlockWarnings(scheme),
      ...sizeWarnings(decoderCells(scheme, arch), datapath.romRams),
    ],
  };
}

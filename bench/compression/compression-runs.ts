// Takes every file of a corpus through the RTL of a few cores, and through gzip.
import { gzipBytes } from '../../tools/gzip.js';
import type { Side } from '../../gen/design.js';
import { generate } from '../../gen/generate.js';
import type { CoreOptions } from '../../gen/options.js';
import type { Cost } from '../../gen/cost/cost.js';
import type { CorpusFile } from '../support/corpus.js';
import { packedCost, roundTrip, runJobs } from '../support/jobs.js';

export interface Contender {
  title: string;
  /** One core for all files, or a way to fit a core to each. */
  options: CoreOptions | ((data: Uint8Array) => CoreOptions);
}

export interface CoreRun extends Record<Side, Cost & { bytesPerClock: number }> {
  title: string;
  fitted: boolean;
  xorDistance: number;
  /** The length of the frame that the encoder put out. */
  bytes: number;
}

export interface FileRuns {
  name: string;
  bytes: number;
  gzipCorePercent?: number;
  gzip1: number;
  gzip9: number;
  /** In the contenders' order. */
  cores: CoreRun[];
}

/** The output of WangXuan95's FPGA-Gzip-compressor (d1838df) in simulation; not measured here. */
const GZIP_CORE_SIZES = [
  { name: 'bitsets.bin', bytes: 524_288, percent: 16.4 },
  { name: 'census1881.bin', bytes: 534_721, percent: 32.0 },
  { name: 'ice40-hx1k.bin', bytes: 32_220, percent: 63.7 },
  { name: 'ice40-hx8k.bin', bytes: 135_100, percent: 44.0 },
  { name: 'ptt5', bytes: 513_216, percent: 13.5 },
  { name: 'wikileaks.bin', bytes: 506_827, percent: 6.3 },
];

async function runCore({ title, options }: Contender, data: Uint8Array): Promise<CoreRun> {
  const fitted = typeof options === 'function';
  const core = generate(fitted ? options(data) : options);
  const trip = await roundTrip(core, data);
  const measure = async (side: Side): Promise<CoreRun[Side]> => ({
    ...(await packedCost(core, side)),
    bytesPerClock: trip[side].bytesPerClock,
  });
  return {
    title,
    fitted,
    xorDistance: core.manifest.options.profile?.xorDistance ?? 0,
    bytes: trip.encoder.codeBytes,
    encoder: await measure('encoder'),
    decoder: await measure('decoder'),
  };
}

export function runCorpus(corpus: CorpusFile[], contenders: Contender[]): Promise<FileRuns[]> {
  return runJobs(
    corpus,
    ({ name }) => name,
    async ({ name, data }) => {
      const cores: CoreRun[] = [];
      for (const contender of contenders) cores.push(await runCore(contender, data));
      const bytes = data.length;
      const stated = GZIP_CORE_SIZES.find((known) => known.name === name && known.bytes === bytes);
      const [gzip1, gzip9] = [await gzipBytes(data, 1), await gzipBytes(data, 9)];
      return { name, bytes, gzipCorePercent: stated?.percent, gzip1, gzip9, cores };
    },
  );
}

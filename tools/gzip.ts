import { execa } from 'execa';
import { UsageError } from '../model/errors.js';

/** What Yosys 0.23 `synth_ice40` makes of WangXuan95's FPGA-Gzip-compressor (d1838df). */
export const GZIP_CORE = { luts: 20_269, rams: 200 };

/** The size that the system's gzip gives. Node's zlib is a fork, and its sizes differ. */
export async function gzipBytes(data: Uint8Array, level: 1 | 9): Promise<number> {
  const gzip = await execa('gzip', [`-${level}`], {
    input: data,
    encoding: 'buffer',
    stripFinalNewline: false,
    reject: false,
  });
  if (gzip.failed) {
    throw new UsageError('cannot run gzip, which the sizes are compared with; install it');
  }
  return gzip.stdout.length;
}

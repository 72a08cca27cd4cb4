// The live encoders that `make report` places and routes, and their limits.
import { fit } from '../../choose/fit/fit.js';
import { loadProfile } from '../../tools/files/profile-file.js';
import type { TargetCore } from '../hardware/target-cores.js';
import { findPair, type Pair } from '../support/corpus.js';

const LIVE = { packet: 1024, live: true, fifo: 2048, codeBytes: 1 };

/** The core for samples is left out where the corpus lacks its pair. */
export async function liveCores(corpus: Pair[]): Promise<TargetCore[]> {
  const [census, speech] = [findPair(corpus, 'census'), findPair(corpus, 'speech')];
  const lean = { ...LIVE, profile: await loadProfile('lean') };
  const samples = (pair: Pair): TargetCore => ({
    title: 'fit, samples',
    options: { ...LIVE, profile: fit(pair.train, { kind: 'samples' }).profile },
    pair,
    limits: { encoder: { bytesPerClock: 2 } },
  });
  return [
    {
      title: 'lean',
      options: lean,
      pair: census,
      limits: { encoder: { cells: 1600, mhz: 130, bytesPerClock: 2 } },
    },
    {
      title: 'lean, two clocks',
      options: { ...lean, twoClocks: true },
      pair: census,
      limits: { encoder: { addedCells: 150, mhz: 130, bytesPerClock: 2 } },
      base: { options: lean },
    },
    ...(speech ? [samples(speech)] : []),
  ];
}

// The cores with copies that `make report` places and routes.
import { logicProfile } from '../../model/fitted/kinds/copies/built-in.js';
import type { TargetCore } from '../hardware/target-cores.js';
import { findPair, type Pair } from '../support/corpus.js';
import { LEAST_BYTES_PER_CLOCK as bytesPerClock } from './captures.js';

const LIMITS = {
  encoder: { cells: 1700, rams: 12, mhz: 115, bytesPerClock },
  decoder: { cells: 1900, rams: 8, mhz: 105, bytesPerClock },
};

export function logicCores(corpus: Pair[]): TargetCore[] {
  const [narrow, wide] = [findPair(corpus, 'logic'), findPair(corpus, 'i2c')];
  return [
    { title: 'logic8', options: { profile: logicProfile(8) }, pair: narrow, limits: LIMITS },
    { title: 'logic16', options: { profile: logicProfile(16) }, pair: wide, limits: LIMITS },
  ];
}

// Written by `make costs`, with yosys 0.23, nextpnr-ice40 0.4. Do not edit.
import type { MeasuredFittedCost } from './measurement.js';

// prettier-ignore
export const MEASURED_FITTED_COSTS: MeasuredFittedCost[] = [
  { n: 8, maxRank: 0, encoder: { cells: 353, rams: 0 }, decoder: { cells: 570, rams: 0 } },
  { n: 8, maxRank: 2, encoder: { cells: 401, rams: 0 }, decoder: { cells: 647, rams: 0 } },
  { n: 8, maxRank: 8, encoder: { cells: 425, rams: 0 }, decoder: { cells: 744, rams: 0 } },
  { n: 16, maxRank: 0, encoder: { cells: 537, rams: 0 }, decoder: { cells: 890, rams: 0 } },
  { n: 16, maxRank: 2, encoder: { cells: 648, rams: 0 }, decoder: { cells: 1191, rams: 0 } },
  { n: 16, maxRank: 4, encoder: { cells: 718, rams: 0 }, decoder: { cells: 1316, rams: 0 } },
  { n: 16, maxRank: 6, encoder: { cells: 905, rams: 0 }, decoder: { cells: 1366, rams: 0 } },
  { n: 16, maxRank: 8, encoder: { cells: 955, rams: 0 }, decoder: { cells: 1484, rams: 0 } },
  { n: 16, maxRank: 16, encoder: { cells: 1010, rams: 0 }, decoder: { cells: 1673, rams: 0 } },
  { n: 32, maxRank: 0, encoder: { cells: 960, rams: 0 }, decoder: { cells: 1663, rams: 0 } },
  { n: 32, maxRank: 2, encoder: { cells: 1310, rams: 0 }, decoder: { cells: 2786, rams: 0 } },
  { n: 32, maxRank: 4, encoder: { cells: 1513, rams: 0 }, decoder: { cells: 3109, rams: 0 } },
  { n: 32, maxRank: 8, encoder: { cells: 2256, rams: 0 }, decoder: { cells: 3642, rams: 0 } },
  { n: 32, maxRank: 16, encoder: { cells: 3221, rams: 0 }, decoder: { cells: 4446, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'skip', value: 8, encoder: { cells: 1243, rams: 0 }, decoder: { cells: 1540, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'skip', value: 16, encoder: { cells: 1607, rams: 0 }, decoder: { cells: 1906, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'skip', value: 32, encoder: { cells: 2382, rams: 0 }, decoder: { cells: 2589, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'lanes', value: 2, encoder: { cells: 1605, rams: 0 }, decoder: { cells: 2011, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'lanes', value: 4, encoder: { cells: 3473, rams: 0 }, decoder: { cells: 2427, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'dataBytes', value: 4, encoder: { cells: 939, rams: 0 }, decoder: { cells: 1504, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'dataBytes', value: 16, encoder: { cells: 1558, rams: 0 }, decoder: { cells: 2159, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'codeBytes', value: 4, encoder: { cells: 873, rams: 0 }, decoder: { cells: 1944, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'codeBytes', value: 8, encoder: { cells: 1137, rams: 0 }, decoder: { cells: 2193, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'packet', value: 2, encoder: { cells: 974, rams: 0 }, decoder: { cells: 1528, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'anyKeep', value: 2, encoder: { cells: 850, rams: 0 }, decoder: { cells: 1447, rams: 0 } },
];

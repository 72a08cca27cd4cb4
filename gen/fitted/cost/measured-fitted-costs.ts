// Written by `make costs`, with yosys 0.23, nextpnr-ice40 0.4. Do not edit.
import type { MeasuredFittedCost } from './measurement.js';

// prettier-ignore
export const MEASURED_FITTED_COSTS: MeasuredFittedCost[] = [
  { n: 8, maxRank: 0, encoder: { cells: 346, rams: 0 }, decoder: { cells: 484, rams: 0 } },
  { n: 8, maxRank: 2, encoder: { cells: 389, rams: 0 }, decoder: { cells: 536, rams: 0 } },
  { n: 8, maxRank: 8, encoder: { cells: 418, rams: 0 }, decoder: { cells: 666, rams: 0 } },
  { n: 16, maxRank: 0, encoder: { cells: 503, rams: 0 }, decoder: { cells: 701, rams: 0 } },
  { n: 16, maxRank: 2, encoder: { cells: 620, rams: 0 }, decoder: { cells: 957, rams: 0 } },
  { n: 16, maxRank: 4, encoder: { cells: 688, rams: 0 }, decoder: { cells: 1136, rams: 0 } },
  { n: 16, maxRank: 6, encoder: { cells: 882, rams: 0 }, decoder: { cells: 1224, rams: 0 } },
  { n: 16, maxRank: 8, encoder: { cells: 912, rams: 0 }, decoder: { cells: 1269, rams: 0 } },
  { n: 16, maxRank: 16, encoder: { cells: 977, rams: 0 }, decoder: { cells: 1539, rams: 0 } },
  { n: 32, maxRank: 0, encoder: { cells: 893, rams: 0 }, decoder: { cells: 1252, rams: 0 } },
  { n: 32, maxRank: 2, encoder: { cells: 1246, rams: 0 }, decoder: { cells: 2314, rams: 0 } },
  { n: 32, maxRank: 4, encoder: { cells: 1449, rams: 0 }, decoder: { cells: 2572, rams: 0 } },
  { n: 32, maxRank: 8, encoder: { cells: 2180, rams: 0 }, decoder: { cells: 3151, rams: 0 } },
  { n: 32, maxRank: 16, encoder: { cells: 3170, rams: 0 }, decoder: { cells: 4049, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'skip', value: 8, encoder: { cells: 1079, rams: 0 }, decoder: { cells: 1545, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'skip', value: 16, encoder: { cells: 1315, rams: 0 }, decoder: { cells: 1830, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'skip', value: 32, encoder: { cells: 1844, rams: 0 }, decoder: { cells: 2379, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'lanes', value: 2, encoder: { cells: 1544, rams: 0 }, decoder: { cells: 2074, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'lanes', value: 4, encoder: { cells: 3355, rams: 0 }, decoder: { cells: 2403, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'dataBytes', value: 4, encoder: { cells: 905, rams: 0 }, decoder: { cells: 1307, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'dataBytes', value: 16, encoder: { cells: 1520, rams: 0 }, decoder: { cells: 1865, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'codeBytes', value: 4, encoder: { cells: 810, rams: 0 }, decoder: { cells: 1657, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'codeBytes', value: 8, encoder: { cells: 1005, rams: 0 }, decoder: { cells: 1877, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'packet', value: 2, encoder: { cells: 1019, rams: 0 }, decoder: { cells: 1333, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'anyKeep', value: 2, encoder: { cells: 815, rams: 0 }, decoder: { cells: 1270, rams: 0 } },
];

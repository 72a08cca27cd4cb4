// Written by `make report`, with yosys 0.23, nextpnr-ice40 0.4. Do not edit.
import type { MeasuredCost } from './cost-estimate.js';

// prettier-ignore
export const MEASURED_COSTS: MeasuredCost[] = [
  { arch: 'parallel', method: 'tuned', n: 8, encoder: { cells: 804, rams: 0 }, decoder: { cells: 1099, rams: 0 } },
  { arch: 'parallel', method: 'tuned', n: 16, encoder: { cells: 1465, rams: 0 }, decoder: { cells: 2453, rams: 0 } },
  { arch: 'parallel', method: 'tuned', n: 32, encoder: { cells: 3419, rams: 0 }, decoder: { cells: 7107, rams: 0 } },
  { arch: 'parallel', method: 'be', n: 8, encoder: { cells: 366, rams: 0 }, decoder: { cells: 491, rams: 0 } },
  { arch: 'parallel', method: 'be', n: 16, encoder: { cells: 1172, rams: 0 }, decoder: { cells: 1647, rams: 0 } },
  { arch: 'parallel', method: 'be', n: 32, encoder: { cells: 3129, rams: 0 }, decoder: { cells: 5401, rams: 0 } },
  { arch: 'parallel', method: 'ev', n: 8, encoder: { cells: 349, rams: 0 }, decoder: { cells: 407, rams: 0 } },
  { arch: 'parallel', method: 'ev', n: 16, encoder: { cells: 1145, rams: 0 }, decoder: { cells: 1461, rams: 0 } },
  { arch: 'parallel', method: 'ev', n: 32, encoder: { cells: 3075, rams: 0 }, decoder: { cells: 4922, rams: 0 } },
  { arch: 'parallel', method: 'eg', n: 8, encoder: { cells: 563, rams: 0 }, decoder: { cells: 685, rams: 0 } },
  { arch: 'parallel', method: 'eg', n: 16, encoder: { cells: 1223, rams: 0 }, decoder: { cells: 1684, rams: 0 } },
  { arch: 'parallel', method: 'eg', n: 32, encoder: { cells: 3108, rams: 0 }, decoder: { cells: 5388, rams: 0 } },
  { arch: 'parallel', method: 'bv', n: 8, encoder: { cells: 349, rams: 0 }, decoder: { cells: 407, rams: 0 } },
  { arch: 'parallel', method: 'bv', n: 16, encoder: { cells: 696, rams: 0 }, decoder: { cells: 1068, rams: 0 } },
  { arch: 'parallel', method: 'bv', n: 32, encoder: { cells: 1278, rams: 0 }, decoder: { cells: 2065, rams: 0 } },
  { arch: 'parallel', method: 'bg', n: 8, encoder: { cells: 366, rams: 0 }, decoder: { cells: 491, rams: 0 } },
  { arch: 'parallel', method: 'bg', n: 16, encoder: { cells: 671, rams: 0 }, decoder: { cells: 976, rams: 0 } },
  { arch: 'parallel', method: 'bg', n: 32, encoder: { cells: 1252, rams: 0 }, decoder: { cells: 1874, rams: 0 } },
];

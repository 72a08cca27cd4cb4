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
  { arch: 'serial', method: 'tuned', n: 8, encoder: { cells: 306, rams: 1 }, decoder: { cells: 345, rams: 1 } },
  { arch: 'serial', method: 'tuned', n: 32, encoder: { cells: 540, rams: 4 }, decoder: { cells: 596, rams: 4 } },
  { arch: 'serial', method: 'ev', n: 8, encoder: { cells: 177, rams: 0 }, decoder: { cells: 218, rams: 0 } },
  { arch: 'serial', method: 'ev', n: 16, encoder: { cells: 295, rams: 1 }, decoder: { cells: 363, rams: 1 } },
  { arch: 'serial', method: 'ev', n: 32, encoder: { cells: 451, rams: 2 }, decoder: { cells: 503, rams: 2 } },
  { arch: 'serial', method: 'ev', n: 64, encoder: { cells: 737, rams: 14 }, decoder: { cells: 835, rams: 14 } },
  { arch: 'serial', method: 'ev', n: 128, encoder: { cells: 1411, rams: 119 }, decoder: { cells: 1543, rams: 119 } },
  { arch: 'serial', method: 'bv', n: 8, encoder: { cells: 177, rams: 0 }, decoder: { cells: 218, rams: 0 } },
  { arch: 'serial', method: 'bv', n: 32, encoder: { cells: 372, rams: 0 }, decoder: { cells: 347, rams: 0 } },
  { arch: 'serial', method: 'bv', n: 128, encoder: { cells: 1001, rams: 0 }, decoder: { cells: 726, rams: 0 } },
];

// Written by `make costs`, with yosys 0.23, nextpnr-ice40 0.4. Do not edit.
import type { MeasuredFittedCost } from './cost.js';

// prettier-ignore
export const MEASURED_FITTED_COSTS: MeasuredFittedCost[] = [
  { n: 8, maxRank: 0, encoder: { cells: 353, rams: 0 }, decoder: { cells: 570, rams: 0 } },
  { n: 8, maxRank: 2, encoder: { cells: 396, rams: 0 }, decoder: { cells: 647, rams: 0 } },
  { n: 8, maxRank: 8, encoder: { cells: 434, rams: 0 }, decoder: { cells: 744, rams: 0 } },
  { n: 16, maxRank: 0, encoder: { cells: 533, rams: 0 }, decoder: { cells: 890, rams: 0 } },
  { n: 16, maxRank: 2, encoder: { cells: 646, rams: 0 }, decoder: { cells: 1191, rams: 0 } },
  { n: 16, maxRank: 4, encoder: { cells: 806, rams: 0 }, decoder: { cells: 1316, rams: 0 } },
  { n: 16, maxRank: 6, encoder: { cells: 952, rams: 0 }, decoder: { cells: 1366, rams: 0 } },
  { n: 16, maxRank: 8, encoder: { cells: 1050, rams: 0 }, decoder: { cells: 1484, rams: 0 } },
  { n: 16, maxRank: 16, encoder: { cells: 1135, rams: 0 }, decoder: { cells: 1673, rams: 0 } },
  { n: 32, maxRank: 0, encoder: { cells: 955, rams: 0 }, decoder: { cells: 1663, rams: 0 } },
  { n: 32, maxRank: 2, encoder: { cells: 1313, rams: 0 }, decoder: { cells: 2786, rams: 0 } },
  { n: 32, maxRank: 4, encoder: { cells: 1766, rams: 0 }, decoder: { cells: 3109, rams: 0 } },
  { n: 32, maxRank: 8, encoder: { cells: 2679, rams: 0 }, decoder: { cells: 3596, rams: 0 } },
  { n: 32, maxRank: 16, encoder: { cells: 4150, rams: 0 }, decoder: { cells: 4376, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'skip', value: 8, encoder: { cells: 1323, rams: 0 }, decoder: { cells: 1540, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'skip', value: 16, encoder: { cells: 1698, rams: 0 }, decoder: { cells: 1906, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'skip', value: 32, encoder: { cells: 2459, rams: 0 }, decoder: { cells: 2589, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'lanes', value: 2, encoder: { cells: 1771, rams: 0 }, decoder: { cells: 2011, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'lanes', value: 4, encoder: { cells: 3843, rams: 0 }, decoder: { cells: 2542, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'dataBytes', value: 4, encoder: { cells: 1007, rams: 0 }, decoder: { cells: 1507, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'dataBytes', value: 16, encoder: { cells: 1637, rams: 0 }, decoder: { cells: 2158, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'codeBytes', value: 4, encoder: { cells: 961, rams: 0 }, decoder: { cells: 1944, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'codeBytes', value: 8, encoder: { cells: 1218, rams: 0 }, decoder: { cells: 2322, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'packet', value: 2, encoder: { cells: 1002, rams: 0 }, decoder: { cells: 1493, rams: 0 } },
  { n: 16, maxRank: 4, variant: 'anyKeep', value: 2, encoder: { cells: 918, rams: 0 }, decoder: { cells: 1447, rams: 0 } },
];

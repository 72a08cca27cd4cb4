import { HX8K } from '../gen/parts/cost/hx8k.js';

export interface Ice40Part {
  /** nextpnr's flag for the device, without its dashes. */
  device: string;
  package: string;
  pins: number;
  logicCells: number;
  rams: number;
}

export interface Target {
  title: string;
  /** The Yosys command, with nothing but what a user's own flow would have. */
  command: string;
  /** Which of Yosys's cell types count as what. */
  cells: Record<'luts' | 'flipFlops' | 'carries' | 'rams', RegExp>;
  /** Set for the parts that are also placed and routed. */
  part?: Ice40Part;
}

function ice40(part: Ice40Part): Target {
  const cells = { luts: /^SB_LUT4/, flipFlops: /^SB_DFF/, carries: /^SB_CARRY/, rams: /^SB_RAM/ };
  return { title: `iCE40 ${part.device.toUpperCase()}`, command: 'synth_ice40', cells, part };
}

export const TARGETS = {
  'ice40-hx8k': ice40({ device: 'hx8k', package: 'ct256', pins: 206, ...HX8K }),
  'ice40-up5k': ice40({ device: 'up5k', package: 'sg48', pins: 39, logicCells: 5280, rams: 30 }),
  'ice40-hx1k': ice40({ device: 'hx1k', package: 'tq144', pins: 96, logicCells: 1280, rams: 16 }),
  ecp5: {
    title: 'ECP5',
    command: 'synth_ecp5',
    cells: {
      luts: /^(LUT4|TRELLIS_DPR)/,
      flipFlops: /^TRELLIS_FF/,
      carries: /^CCU2C/,
      rams: /^P?DPW?16KD/,
    },
  },
  xc7: {
    title: 'AMD 7-series',
    command: 'synth_xilinx -flatten',
    cells: {
      luts: /^(LUT\d|INV|SRL|RAM\d)/,
      flipFlops: /^FD/,
      carries: /^CARRY4/,
      rams: /^RAMB/,
    },
  },
} satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;
export const TARGET_NAMES = Object.keys(TARGETS) as TargetName[];
export const DEFAULT_TARGET: TargetName = 'ice40-hx8k';

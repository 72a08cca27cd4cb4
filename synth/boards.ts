import type { AnalyserBoard } from '../gen/demo/analyser.js';
import type { DemoBoard } from '../gen/demo/board.js';
import type { CoreOptions } from '../gen/options.js';
import { UsageError } from '../model/errors.js';
import type { TargetName } from './targets.js';

export interface Board extends DemoBoard {
  title: string;
  target: TargetName;
  /** Its pins and clock, a file in constraints/. */
  constraints: string;
  /** Set where the default binomial core, a parallel one, is too large. */
  prefersSerial?: boolean;
  /** Set where it can be a logic analyser, which has a file of pins of its own. */
  analyser?: Pick<Board & AnalyserBoard, 'constraints' | 'baud' | 'probes'>;
}

export const BOARDS: Board[] = [
  {
    name: 'icestick',
    title: 'iCEstick',
    target: 'ice40-hx1k',
    constraints: 'icestick.pcf',
    clockMhz: 12,
    ledActiveLow: false,
    prefersSerial: true,
  },
  {
    name: 'icebreaker',
    title: 'iCEBreaker',
    target: 'ice40-up5k',
    constraints: 'icebreaker.pcf',
    clockMhz: 12,
    ledActiveLow: true,
    analyser: { constraints: 'icebreaker-analyser.pcf', baud: 12_000_000, probes: 16 },
  },
  {
    name: 'hx8k-breakout',
    title: 'iCE40-HX8K breakout board',
    target: 'ice40-hx8k',
    constraints: 'hx8k-breakout.pcf',
    clockMhz: 12,
    ledActiveLow: false,
  },
  {
    name: 'arty-a7',
    title: 'Arty A7',
    target: 'xc7',
    constraints: 'arty-a7.xdc',
    clockMhz: 100,
    ledActiveLow: false,
  },
];

export function asAnalyser(board: Board): Board & AnalyserBoard {
  if (board.analyser) return { ...board, ...board.analyser };
  const able = BOARDS.filter(({ analyser }) => analyser).map(({ name }) => name);
  throw new UsageError(
    `--live makes a logic analyser, and no probes are laid out for the ${board.title}; take --board ${able.join(' or ')}`,
  );
}

/** Fills in what suits a board where the user has not chosen: a serial core on 1-byte buses. */
export function optionsForBoard(board: Board, options: CoreOptions): CoreOptions {
  if (options.code !== undefined || options.profile?.version === 2) return options;
  const { arch = board.prefersSerial ? 'serial' : 'parallel' } = options;
  if (arch !== 'serial' || options.k !== undefined) return options;
  const { dataBytes = 1, codeBytes = 1 } = options;
  return { ...options, arch, dataBytes, codeBytes };
}

// Which of the candidates to take.
import { UsageError } from '../../model/errors.js';
import { largerSide } from '../../gen/parts/cost/cost.js';
import { counted } from '../../model/wording.js';
import type { Candidate } from './candidates.js';
import type { Room } from './options.js';

/** At the knee, 10% more cells still buy this many times 10% of the size. */
const KNEE_SLOPE = 0.1;
/** Within a budget, output this much larger than the smallest is accepted for fewer cells. */
const SIZE_TOLERANCE = 0.005;
/** A smaller gain than this on the part held out may be a loss on other data. */
const SURE_GAIN = 0.98;

const cellsOf = ({ cost }: Candidate): number => largerSide(cost);

function least(candidates: Candidate[], measure: (candidate: Candidate) => number): Candidate {
  return candidates.reduce((best, next) => (measure(next) < measure(best) ? next : best));
}

export function atKnee(candidates: Candidate[]): Candidate {
  const bar = Math.min(...candidates.map((each) => (each.isToBeat ? each.codedBytes : Infinity)));
  const good = candidates.filter(
    (each) => each.codedBytes <= bar * (each.isToBeat ? 1 : SURE_GAIN),
  );
  return least(good, (each) => each.codedBytes * cellsOf(each) ** KNEE_SLOPE);
}

export function hasRoom({ cost }: Candidate, room: Room, margin: number): boolean {
  return margin * largerSide(cost) <= room.cells && largerSide(cost, 'rams') <= room.rams;
}

/** Those that fit the part, where a core may take `margin` times its estimate. */
export function withinRoom(candidates: Candidate[], room: Room, margin: number): Candidate[] {
  const fitting = candidates.filter((each) => hasRoom(each, room, margin));
  if (fitting.length > 0) return fitting;
  const { cost } = least(candidates, cellsOf);
  const side = cost.encoder.cells > cost.decoder.cells ? 'encoder' : 'decoder';
  const size = (cells: number, rams: number): string =>
    `${counted(Math.ceil(cells), 'cell')} and ${counted(rams, 'RAM')}`;
  const needs = size(margin * cost[side].cells, largerSide(cost, 'rams'));
  throw new UsageError(
    `no core fits the ${room.title}, which has ${size(room.cells, room.rams)}; the smallest ${side} with these options needs about ${needs}, so take narrower buses or a larger --target`,
  );
}

/** The smallest output within `maxCells`, where a core may take `margin` times its estimate. */
export function withinCells(candidates: Candidate[], maxCells: number, margin: number): Candidate {
  const fitting = candidates.filter((each) => margin * cellsOf(each) <= maxCells);
  if (fitting.length === 0) {
    const smallest = Math.ceil(margin * cellsOf(least(candidates, cellsOf)));
    throw new UsageError(
      `no core fits --max-cells ${maxCells}; the smallest with these options needs about --max-cells ${smallest}`,
    );
  }
  const { codedBytes } = least(fitting, (each) => each.codedBytes);
  const close = fitting.filter((each) => each.codedBytes <= codedBytes * (1 + SIZE_TOLERANCE));
  return least(close, cellsOf);
}

// A C decoder with copies: the tables and the predictor for bits, around a loop of its own.
import type { CodeSymbol } from '../../../../../model/fitted/frame/code.js';
import type { CopiesCode } from '../../../../../model/fitted/kinds/copies/code.js';
import type { KindInC } from '../../../c/kind-in-c.js';
import { bitsInC } from '../../bits/c/blocks.js';
import { asBitsCode, asRun } from '../blocks.js';
import { eventShape } from '../event.js';

interface EventsView {
  window: number;
  longRun: number;
  shortest: number;
  fieldBits: number;
  /** Where each kind of symbol starts in SYMBOLS. */
  first: { block: number; distance: number; repeat: number };
}

export function copiesInC(code: CopiesCode, byByte: (CodeSymbol | undefined)[]): KindInC {
  const bits = bitsInC({ ...asBitsCode(code), symbols: code.symbols.map(asRun) }, byByte);
  const { window, longRun, n } = eventShape(code);
  const firstOf = (kind: CodeSymbol['kind']): number =>
    code.symbols.findIndex((symbol) => symbol.kind === kind);
  const events: EventsView = {
    window,
    longRun,
    shortest: code.profile.matchLengths[0],
    fieldBits: Math.max(16, n),
    first: {
      block: code.profile.runHeaderBits.length,
      distance: firstOf('distance'),
      repeat: firstOf('repeat'),
    },
  };
  return {
    ...bits,
    templates: bits.templates.map((template) =>
      template.endsWith('/units.c.njk') ? 'fitted/kinds/copies/c/events.c.njk' : template,
    ),
    view: { ...bits.view, events },
    scratchBytes: (window * events.fieldBits) / 4,
  };
}

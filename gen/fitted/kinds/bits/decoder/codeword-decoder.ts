import {
  type CodeSymbol,
  type FittedCode,
  symbolsOf,
} from '../../../../../model/fitted/frame/code.js';
import type { Header } from '../../../../../model/bits/prefix-code.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { bits, concat, dec, top, widen } from '../../../../spell.js';

export interface SlotShape {
  codewordBits: number;
  /** Holds a block, and the longest run. */
  valueBits: number;
  onesBits: number;
  tailBits: number;
}

interface SymbolView {
  /** The wire that tells it, and the slot's value then. */
  is: string;
  value: string;
  header: Header;
  weight: number;
}

interface CodewordDecoderView extends SlotShape {
  symbols: SymbolView[];
  runs: SymbolView[];
  weights: SymbolView[];
  blocks: SymbolView[];
  /** The value's low bits at a frame's end. */
  verdictBits: number;
  verdict: string;
  /** The weights whose ranks do not use up their payload. */
  limits: { weight: number; rank: string; last: string }[];
  rankBits: number;
}

/** "run 3", "weight 2", "raw", "end". */
export function symbolName(symbol: CodeSymbol): string {
  if (symbol.kind === 'run') return `run ${symbol.runClass}`;
  return symbol.kind === 'weight' ? `weight ${symbol.weight}` : symbol.kind;
}

function slotValue(symbol: CodeSymbol, { codewordBits, valueBits }: SlotShape): string {
  const { header, payloadBits } = symbol;
  if (payloadBits === 0) return dec(symbol.kind === 'run' ? symbol.units : 0, valueBits);
  const payload = `s_codeword${top(payloadBits, codewordBits, header.bits)}`;
  if (symbol.kind !== 'run') return widen(payload, payloadBits, valueBits);
  return concat([dec(1, valueBits - payloadBits), payload]);
}

export function codewordDecoder(code: FittedCode, shape: SlotShape): Stage {
  const viewsOf = (kind: CodeSymbol['kind']): SymbolView[] =>
    symbolsOf(code, kind).map((symbol) => ({
      is: `is_${symbolName(symbol).replace(' ', '_')}`,
      value: slotValue(symbol, shape),
      header: symbol.header,
      weight: symbol.kind === 'weight' ? symbol.weight : 0,
    }));
  const [runs, weights] = [viewsOf('run'), viewsOf('weight')];
  const blocks = [...weights, ...viewsOf('raw')];
  const limited = symbolsOf(code, 'weight').filter(
    ({ ranks, payloadBits }) => ranks < 2 ** payloadBits,
  );
  const rankBits = Math.max(0, ...limited.map(({ payloadBits }) => payloadBits));
  const view: CodewordDecoderView = {
    ...shape,
    symbols: [...runs, ...blocks],
    runs,
    weights,
    blocks,
    verdictBits: shape.tailBits + 1,
    verdict: shape.tailBits > 0 ? `{s_bad, s_bad ? ${dec(0, shape.tailBits)} : s_tail}` : 's_bad',
    limits: limited.map(({ weight, ranks, payloadBits }) => ({
      weight,
      rank: widen(`m_value${bits(payloadBits)}`, payloadBits, rankBits),
      last: dec(ranks - 1, rankBits),
    })),
    rankBits,
  };
  return stage('fitted/kinds/bits/decoder/codeword_decoder', view, 1);
}

import { span } from '../../../../model/arithmetic.js';
import type { CodeSymbol, FittedCode } from '../../../../model/fitted/frame/code.js';
import { escapeBits, missBits } from '../../../../model/fitted/kinds/samples/code.js';
import { Channel } from '../../../../model/fitted/kinds/samples/coders/channel.js';
import type { SamplesProfile } from '../../../../model/fitted/kinds/samples/profile.js';
import type { Random } from '../../../../model/random.js';

/**
 * Random codewords that a decoder must take, though an encoder would write few of them: runs on
 * live channels, escapes for near lengths, raw samples with no low bit set.
 */
export function sampleCodewords(
  code: FittedCode<SamplesProfile>,
  random: Random,
  count: number,
): [symbol: CodeSymbol, payload: number][] {
  const { profile } = code;
  const below = (limit: number): number => Math.floor(random() * limit);
  const channels = span(1, profile.channels).map(() => new Channel(profile));
  const symbols = code.symbols.filter((symbol) =>
    symbol.kind === 'run' ? symbol.units <= 8 : symbol.kind !== 'end',
  );
  const take = (length?: number): void => {
    if (length !== undefined) channels[0].follow(length);
    channels.push(...channels.splice(0, 1));
  };
  const codewords: [CodeSymbol, number][] = [];
  while (codewords.length < count) {
    const symbol = symbols[below(symbols.length)];
    if (symbol.kind === 'run' || symbol.kind === 'raw') {
      const payload = below(2 ** symbol.payloadBits);
      if (symbol.kind === 'raw') take();
      else span(1, symbol.units + payload).forEach(() => take(0));
      codewords.push([symbol, payload]);
      continue;
    }
    const level = channels.find(({ isIdle }) => !isIdle)?.level ?? -Infinity;
    const length = symbol.kind === 'offset' ? level + symbol.offset : below(missBits(profile) + 1);
    if (length < 0 || length > missBits(profile)) continue;
    while (symbol.kind === 'offset' && channels[0].isIdle) take(0);
    take(length);
    const bits = Math.max(0, length - 1);
    const [field, fieldBits] = symbol.kind === 'escape' ? [length, escapeBits(profile)] : [0, 0];
    codewords.push([
      { ...symbol, payloadBits: fieldBits + bits },
      field * 2 ** bits + below(2 ** bits),
    ]);
  }
  return codewords;
}

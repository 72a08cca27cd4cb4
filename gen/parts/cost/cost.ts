export interface Cost {
  cells: number;
  rams: number;
}

export interface PairCost {
  encoder: Cost;
  decoder: Cost;
}

export function largerSide({ encoder, decoder }: PairCost, kind: keyof Cost = 'cells'): number {
  return Math.max(encoder[kind], decoder[kind]);
}

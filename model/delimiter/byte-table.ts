import { bitsToHold } from '../arithmetic.js';

export interface Field {
  name: string;
  offset: number;
  bits: number;
}

/** A row by its fields, lowest first. */
export type Row = Record<string, number>;

/** The fields for the values that begin and end within one byte. */
export const INNER_FIELDS = ['second', 'third', 'fourth'];

/** What a byte does in each state of an automaton, at row 256 * state + byte. */
export class ByteTable {
  /** Each is as wide as its largest entry. One that is always 0 is left out, unless `kept`. */
  readonly fields: Field[] = [];
  readonly rowBits: number = 0;

  constructor(
    readonly rows: Row[],
    kept: string[] = [],
  ) {
    for (const name of Object.keys(rows[0])) {
      const least = Number(kept.includes(name));
      const bits = bitsToHold(rows.reduce((most, row) => Math.max(most, row[name]), least));
      if (bits > 0) this.fields.push({ name, offset: this.rowBits, bits });
      this.rowBits += bits;
    }
  }

  field(name: string): Field {
    return this.fields.find((field) => field.name === name) ?? { name, offset: 0, bits: 0 };
  }

  /** The shift and the mask that take a field out of a 32-bit row. */
  extractor(name: string): [shift: number, mask: number] {
    const { offset, bits } = this.field(name);
    return [offset, (1 << bits) - 1];
  }

  get innerFields(): Field[] {
    return this.fields.filter(({ name }) => INNER_FIELDS.includes(name));
  }

  /** The most values that one byte completes. */
  get valuesPerByte(): number {
    return 1 + this.innerFields.length;
  }

  /** The rows as the ROM holds them. */
  packed(): bigint[] {
    return this.rows.map((row) =>
      this.fields.reduce(
        (word, { name, offset }) => word | (BigInt(row[name]) << BigInt(offset)),
        0n,
      ),
    );
  }

  /** The same rows for the software decoders, if they fit. */
  packed32(): Int32Array | undefined {
    return this.rowBits <= 32 ? Int32Array.from(this.packed(), Number) : undefined;
  }
}

/** Spreads the values that lie wholly within a byte over their fields, with 0 for none. */
export function innerValues(values: number[]): Row {
  return Object.fromEntries(INNER_FIELDS.map((name, index) => [name, values[index] ?? 0]));
}

/** Cuts a byte's actions after each one that ends a word. There is always a last, open piece. */
export function cutAfter<Action>(actions: Action[], ends: (action: Action) => boolean): Action[][] {
  const pieces: Action[][] = [[]];
  for (const action of actions) {
    pieces[pieces.length - 1].push(action);
    if (ends(action)) pieces.push([]);
  }
  return pieces;
}

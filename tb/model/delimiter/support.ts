import fc from 'fast-check';

/** The bytes that a string of bits spells, padded with zeros. Spaces are for the reader. */
export function bytesOf(bits: string) {
  const bytes = bits.replaceAll(' ', '').match(/.{1,8}/g) ?? [];
  return Uint8Array.from(bytes, (byte) => parseInt(byte.padEnd(8, '0'), 2));
}

export function bitsOf(bytes: Uint8Array) {
  return Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');
}

/** Values of every width, not only the huge ones that a uniform choice would give. */
export function valuesOf(code, maxBits = 53) {
  return fc
    .integer({ min: 1, max: maxBits })
    .chain((bits) =>
      fc.integer({ min: code.minValue, max: Math.min(code.maxValue, 2 ** bits - 1) }),
    );
}

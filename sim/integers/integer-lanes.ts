// Values as the bytes on an integer core's uncompressed bus: a lane each, lowest byte first.

export function lanesOfValues(values: ArrayLike<number>, laneBytes: number): Uint8Array {
  const lanes = new Uint8Array(values.length * laneBytes);
  for (let at = 0; at < lanes.length; at++) {
    lanes[at] = values[Math.floor(at / laneBytes)] >>> (8 * (at % laneBytes));
  }
  return lanes;
}

/** Leaves out a last lane that is cut short. */
export function valuesOfLanes(lanes: Uint8Array, laneBytes: number): Uint32Array {
  const values = new Uint32Array(Math.floor(lanes.length / laneBytes));
  for (let at = 0; at < values.length * laneBytes; at++) {
    values[Math.floor(at / laneBytes)] |= lanes[at] << (8 * (at % laneBytes));
  }
  return values;
}

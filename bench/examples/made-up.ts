// Data that looks like each of the four sources, so that a new user has something to try.
import { span } from '../../model/arithmetic.js';
import { type Random, seededRandom } from '../../model/random.js';

/** Roughly normal, with a deviation of 1. */
const noise = (random: Random): number => 2 * (random() + random() + random() - 1.5);

/** A pixel detector's hit map: a few short tracks in an empty field. */
export function hitMap(width: number, height: number): Uint8Array {
  const random = seededRandom(1);
  const bits = new Uint8Array((width * height) / 8);
  for (let track = 0; track < (width * height) / 1500; track++) {
    const [x, y, slope] = [width * random(), height * random(), noise(random)];
    for (const step of span(0, Math.floor(12 * random() ** 2))) {
      const at = Math.floor(y + step) * width + Math.floor(x + slope * step);
      bits[at >> 3] |= 0x80 >> (at & 7);
    }
  }
  return bits;
}

/** Two channels of a 12-bit ADC, as s16le: echoes that ring and fade, over noise. */
export function echoes(samples: number): Uint8Array {
  const random = seededRandom(2);
  const data = Buffer.alloc(4 * samples);
  let [start, strength] = [0, 0];
  for (let at = 0; at < samples; at++) {
    if (random() < 1 / 700) [start, strength] = [at, 1900 * random()];
    const envelope = strength * Math.exp((start - at) / 120);
    [Math.sin, Math.cos].forEach((wave, channel) => {
      const value = envelope * wave((at - start) / 9) + 3 * noise(random);
      data.writeInt16LE(Math.round(value), 4 * at + 2 * channel);
    });
  }
  return data;
}

/** A grey camera's view of lit balls before a wall. */
export function scene(width: number, height: number): Uint8Array {
  const random = seededRandom(3);
  const balls = span(1, 9).map(() => ({
    x: width * random(),
    y: height * random(),
    radius: height * (0.08 + 0.15 * random()),
  }));
  const pixels = Uint8ClampedArray.from({ length: width * height }, (_, at) => {
    const [x, y] = [at % width, Math.floor(at / width)];
    const ball = balls.find((each) => Math.hypot(x - each.x, y - each.y) < each.radius);
    const light = ball
      ? 235 - 110 * Math.hypot((x - ball.x) / ball.radius + 0.4, (y - ball.y) / ball.radius + 0.4)
      : 50 + (60 * y) / height;
    return light + noise(random);
  });
  return new Uint8Array(pixels.buffer);
}

/** A byte a sample: a UART's line on probe 0, and on probe 1 a flag that is high while it sends. */
export function uartLog(samples: number, samplesPerBit: number): Uint8Array {
  const random = seededRandom(4);
  const capture = new Uint8Array(samples).fill(1);
  for (let time = 500; time < samples; time += 4000 * random()) {
    for (const byte of Buffer.from(`temperature ${(21 + random()).toFixed(1)} C\r\n`)) {
      const startDataStop = (byte << 1) | 0x200;
      for (let bit = 0; bit < 10; bit++, time += samplesPerBit) {
        const level = (startDataStop >> bit) & 1;
        capture.fill(2 | level, Math.round(time), Math.round(time + samplesPerBit));
      }
    }
  }
  return capture;
}

import { test } from 'vitest';
import { SAMPLE_FORMATS } from '../../model/bits/sample-format.js';
import { expectGuessed, GUESSED_COUNTS } from '../support/signals.js';

const layouts = SAMPLE_FORMATS.flatMap((sampleFormat) =>
  GUESSED_COUNTS.map((channels) => ({ sampleFormat, channels })),
);

test.each(layouts)('a guess finds $channels channels of $sampleFormat', (layout) => {
  expectGuessed(layout, 240000);
});

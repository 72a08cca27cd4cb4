import { expect, test } from 'vitest';
import { generate } from '../../../gen/generate.js';
import { parseCode } from '../../../model/delimiter/code.js';
import { compareWithModel } from '../../../sim/compare.js';
import { buildDevice } from '../../../sim/device.js';
import { valuesOfLanes } from '../../../sim/integers/integer-lanes.js';
import { bytesOf } from '../../model/delimiter/support.js';
import { expectModel } from '../../support/rtl.js';
import vectors from '../../vectors/delimiter.json';
import { describeIntegerCore, framesForEveryRow } from './checks.js';

const SEVERAL_DELIMITERS = { code: 'D2,3,5', valueBits: 12, lanes: 2, codeBytes: 3 };

describeIntegerCore({ code: 'D2' });
describeIntegerCore({ code: 'D2', valueBits: 20, lanes: 3, codeBytes: 4 });
describeIntegerCore(SEVERAL_DELIMITERS);

test('the D2 decoder reads the published stream', async () => {
  const decoder = await buildDevice(generate({ code: 'D2' }), 'decoder');
  const [{ bytes }] = await expectModel(decoder, [bytesOf(vectors.d2Stream.bytes)]);
  expect([...valuesOfLanes(bytes, 4)]).toEqual(vectors.d2Stream.values);
});

test("a codeword that is no integer's is flagged and left out", async () => {
  const decoder = await buildDevice(generate(SEVERAL_DELIMITERS), 'decoder');
  // Runs of 6 and 8 stand for 3 and 5, and a value that ends so gets no added delimiter.
  const words = ['1111110 0110', '0 1111110 0110', '10 111111110 0110'];
  const frames = words.map((word) => bytesOf(`110 ${word} 0110`));
  for (const { bytes, flagged } of await expectModel(decoder, frames)) {
    expect([[...valuesOfLanes(bytes, 2)], flagged]).toEqual([[1, 2], true]);
  }
});

test('one wrong bit in the ROM does not get past the test of every row', async () => {
  const core = generate({ code: 'D2' });
  const { offset } = parseCode('D2').byteTable.field('tail');
  core.files['d2_byte_table.v'] = core.files['d2_byte_table.v'].replace(
    /(?<=rom\['h56c\] = \d+'h)\w+/,
    (row) => (parseInt(row, 16) ^ (1 << offset)).toString(16),
  );
  const decoder = await buildDevice(core, 'decoder');
  const { mismatch } = await compareWithModel(decoder, framesForEveryRow(parseCode('D2')));
  expect(mismatch).toMatch(/^frame \d+: value \d+, bit \d+ is/);
});

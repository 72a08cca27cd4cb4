import { expect, it } from 'vitest';
import { generate } from '../../../gen/generate.js';
import { compressText } from '../../../model/text/compress.js';
import { openTextArchives } from '../../../model/text/archives.js';
import { buildDevice } from '../../../sim/device.js';
import { valuesOfLanes } from '../../../sim/integers/integer-lanes.js';
import { expectModel } from '../../support/rtl.js';
import { prose } from '../../model/text/prose.js';

it("the generated R decoder turns an archive's body into the numbers of its text", async () => {
  const text = prose(1, 20_000);
  const { code, body, layout, dictionary } = openTextArchives(compressText(Buffer.from(text)))[0];
  const device = await buildDevice(generate({ code: code.name }), 'decoder');
  const [output] = await expectModel(device, [body], { inputStall: 0.1, outputStall: 0.1 });

  // The text is rebuilt from the core's output as docs/formats.md says, without the host's decoder.
  let { firstOnce, firstTwice } = layout;
  let afterWord = false;
  const tokens = Array.from(valuesOfLanes(output.bytes, 4), (number) => {
    let entry = number;
    if (number === layout.onceNumber) entry = firstOnce++;
    if (number === layout.twiceNumber) entry = firstTwice++;
    const space = afterWord && dictionary.isWord(entry) ? ' ' : '';
    afterWord = dictionary.isWord(entry);
    return space + Buffer.from(dictionary.bytesOf(entry)).toString();
  });
  expect(tokens.join('')).toBe(text);
});

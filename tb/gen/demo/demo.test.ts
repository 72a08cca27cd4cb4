import { beforeAll, describe, expect, it } from 'vitest';
import { FRAME_LIMIT, generateDemo } from '../../../gen/demo/demo.js';
import { generate } from '../../../gen/generate.js';
import { encodeFrame } from '../../../index.js';
import { span } from '../../../model/arithmetic.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { subjectOf } from '../../../sim/device.js';
import { BOARDS, optionsForBoard } from '../../../synth/boards.js';
import { dataFor, LEAN } from '../../support/fitted.js';
import { expectCleanDemo } from '../../support/rtl.js';
import { AWAIT_REPLY, connect, END, ESC, replyTo, request, slipBits, uartBits } from './uart.js';

const [TOO_LONG, GARBLED, EARLY] = [2, 4, 8];
const random = seededRandom(1);
const refusal = (status: number) => ({ status, bytes: [], lit: false });

async function demoOn(boardName: string, side, options) {
  const board = BOARDS.find(({ name }) => name === boardName);
  const core = generate(optionsForBoard(board, options));
  const demo = generateDemo(core, side, board);
  await expectCleanDemo(demo);
  const subject = subjectOf(core);
  const reply = (frame) => replyTo(subject, side, Uint8Array.from(frame));
  return { talk: await connect(demo, board), subject, reply };
}

describe("the iCEstick's default demo, at its pins", () => {
  const good = [0, 1, END, 0, ESC, 255];
  let talk, reply;
  beforeAll(async () => ({ talk, reply } = await demoOn('icestick', 'encoder', {})));

  it("gives the model's frames, with END and ESC escaped both ways", async () => {
    const frames = [good, ...span(1, 9).map((length) => randomBits(random, length, 0.1))];
    const longest = randomBits(random, FRAME_LIMIT, 0.45).fill(END, 0, 3);
    expect(reply(longest).bytes).toEqual(expect.arrayContaining([END, ESC]));
    frames.push(longest, good);
    expect(await talk(frames.flatMap(request))).toEqual(frames.map(reply));
  });

  it.each([0.97, 1.03])('understands a host at %d times the baud rate', async (speed) => {
    expect(await talk(request(good), speed)).toEqual([reply(good)]);
  });

  it('ignores empty frames, and a glitch on the line', async () => {
    const noise = [...uartBits([END, END]), [0, 0.3], [1, 12]];
    expect(await talk([...noise, ...request(good), ...noise, ...AWAIT_REPLY])).toEqual([
      reply(good),
    ]);
  });

  it.each([
    ['one byte past the limit', slipBits(new Uint8Array(FRAME_LIMIT + 1)), TOO_LONG],
    ['an unknown escape', uartBits([1, ESC, 2, END]), GARBLED],
    ['an escape at its end', uartBits([ESC, END]), GARBLED],
    ['a low stop bit', [...uartBits([END], 0), [1, 1], ...slipBits([1])], GARBLED],
    ['a break on the line', [[0, 50], [1, 1], ...slipBits([1])], GARBLED],
  ])('refuses a request with %s, and takes the next', async (_, steps, status) => {
    const replies = await talk([...steps, ...AWAIT_REPLY, ...request(good)]);
    expect(replies).toEqual([refusal(status), reply(good)]);
  });

  it.each([
    ['ends before', slipBits([1])],
    ['ends after', slipBits(new Uint8Array(30))],
    ['is two frames within', [...slipBits([1]), ...slipBits([2])]],
  ])('refuses an early request that %s the reply, which is unharmed', async (_, early) => {
    const replies = await talk([...slipBits(good), ...early, ...AWAIT_REPLY, ...request(good)]);
    expect(replies).toEqual([reply(good), refusal(EARLY), reply(good)]);
  });
});

describe('decoders on other boards, at their pins', () => {
  it.each([
    ['icebreaker', { method: 'ev', n: 12, dataBytes: 3, codeBytes: 4 }, 4],
    ['arty-a7', { code: 'D2', valueBits: 16, lanes: 3, resetLow: true }, 2],
  ])('%s with %j restores data and reports a malformed frame', async (board, options, step) => {
    const { talk, subject, reply } = await demoOn(board, 'decoder', options);
    const data = [0, step, 10].map((length) => new Uint8Array(length).fill(END).fill(ESC, 3));
    const frames = data.map((bytes) => subject.expected('encoder', bytes).bytes);
    const requests = [frames[1], frames[2].slice(0, -1), ...frames].filter(({ length }) => length);
    const replies = await talk(requests.flatMap(request));
    expect(replies).toEqual(requests.map(reply));
    expect(replies[1].status).toBe(1);
    expect(replies.at(-1).bytes).toEqual([...data[2]]);
  });
});

describe('lean cores with packets, at their pins', () => {
  const options = { profile: LEAN, packet: 16 };
  const data = dataFor(LEAN, 2, 70);
  const packets = encodeFrame(data, options);

  it("the encoder's replies are the host's packets, numbered on from one to the next", async () => {
    const { talk } = await demoOn('icebreaker', 'encoder', options);
    const replies = await talk([data.subarray(0, 48), data.subarray(48)].flatMap(request));
    expect(replies.map(({ status }) => status)).toEqual([0, 0]);
    expect(replies.flatMap(({ bytes }) => bytes)).toEqual([...packets]);
  });

  it('the skip decoder answers each request once, whatever packets it holds', async () => {
    const { talk } = await demoOn('hx8k-breakout', 'decoder', { ...options, arch: 'skip' });
    const damaged = packets.with(3, 9);
    const replies = await talk([damaged, [0xff, 0], packets].flatMap(request));
    expect(replies.map(({ status }) => status)).toEqual([1, 0, 0]);
    expect(replies.map(({ bytes }) => bytes).slice(1)).toEqual([[], [...data]]);
  });
});

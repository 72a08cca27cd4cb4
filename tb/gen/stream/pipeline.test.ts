import { expect, test } from 'vitest';
import { renderText } from '../../../gen/render.js';
import { gearbox } from '../../../gen/stream/packer.js';
import { pipeline, portsOf, sharing } from '../../../gen/stream/pipeline.js';
import { axisInput, axisOutput } from '../../../gen/stream/ports.js';

const [input, output] = [axisInput('input', 2, false), axisOutput('output', 4, 8)];

test('a pipeline sums the latency and collects the modules of the stages that it has', () => {
  const between = gearbox('between', 2, 4);
  const { latency, parts } = pipeline([input, false, between, gearbox('none', 4, 4), output]);
  expect(parts.map(({ module }) => module)).toEqual(['input', 'between', 'output']);
  expect(latency).toBe(input.latency + between.latency + output.latency);
});

test('stages that do not match are refused, by the name of the field', () => {
  expect(() => pipeline([input, output])).toThrow(/field word, one gives 16 bits .* takes 32 bits/);
  const takes = portsOf('s_', { word: 16, length: 2, last: 'flag', valid: 'flag', ready: 'flag' });
  expect(() => pipeline([input, { ...output, takes }])).toThrow(/field error, .* takes none/);
});

const stageOf = (module, takes, gives, more = {}) => ({
  module,
  latency: 0,
  takes,
  gives,
  ...more,
});
const source = stageOf('source', portsOf('', {}), portsOf('m_', { word: 8, last: 'flag' }));
const doubler = stageOf('doubler', portsOf('s_', { word: 8 }), portsOf('m_', { word: 9 }));

test('a field goes past a stage only if the stage says so', () => {
  const sink = stageOf('sink', portsOf('s_', { word: 9, last: 'flag' }), portsOf('', {}));
  expect(() => pipeline([source, doubler, sink])).toThrow(/source to doubler: of the field last/);
  const { steps } = pipeline([source, { ...doubler, passes: ['last'] }, sink]);
  expect(steps[2].connections.slice(2)).toEqual([
    { port: 's_word', signal: 'doubler_word' },
    { port: 's_last', signal: 'source_last' },
  ]);
});

test('fields that share a port are joined, or spelt as the stage asks', () => {
  const takes = portsOf('', { word: 8, last: 'flag' }, sharing('both', ['word', 'last']));
  const signalOf = (ports) =>
    pipeline([source, stageOf('sink', ports, portsOf('', {}), { clocking: [] })]).steps[1]
      .connections;
  expect(signalOf(takes)).toEqual([{ port: 'both', signal: '{source_word, source_last}' }]);
  const spelt = { both: (word, last) => `|${word} && ${last}` };
  expect(signalOf({ ...takes, spelt })[0].signal).toBe('|source_word && source_last');
});

test('a key that a view lacks throws, also in a condition and inside an object', () => {
  const view = { command: 'c', body: 'b' };
  expect(renderText('folder/module.v', { ...view, isTop: undefined })).not.toContain('MULTITOP');
  expect(() => renderText('folder/module.v', { ...view, istop: true })).toThrow(/no key isTop/);
  const sheet = { name: 'n', title: 't', command: 'c', facts: [], options: {} };
  expect(() => renderText('folder/datasheet.md', sheet)).toThrow(/no key (resetLow|twoClocks)/);
});

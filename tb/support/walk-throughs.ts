// Runs the commands of docs/walk-throughs.md, and opens what they make with outside readers.
import fs from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { span } from '../../model/arithmetic.js';

const BAND_ROWS = 8;

const read = (cwd: string, file: string) => fs.readFileSync(join(cwd, file));

async function checkRecording(cwd: string) {
  const samplesOf = async (file: string) => {
    const signature = ['--show-md5sum', '--show-channels', '--show-sample-rate'];
    await execa('flac', ['--silent', '-o', `${file}.flac`, file], { cwd });
    return (await execa('metaflac', [...signature, `${file}.flac`], { cwd })).stdout;
  };
  expect(await samplesOf('received.wav')).toBe(await samplesOf('adc.wav'));
}

function checkPicture(cwd: string) {
  const [sent, received] = ['camera.png', 'received.png'].map((file) =>
    PNG.sync.read(read(cwd, file)),
  );
  const bandOf = ({ data, width }, at: number) =>
    data.subarray(4 * width * BAND_ROWS * at, 4 * width * BAND_ROWS * (at + 1));
  const isBlack = (band) => band.every((value, at) => at % 4 === 3 || value === 0);
  const bands = span(0, received.height / BAND_ROWS - 1).map((at) => {
    const band = bandOf(received, at);
    return band.equals(bandOf(sent, at)) ? 'exact' : isBlack(band) ? 'lost' : 'wrong';
  });
  expect(bands.join(' ')).toMatch(/^exact .*lost exact/);
  expect(bands).not.toContain('wrong');
  expect(read(cwd, 'fifo.html').toString()).toContain('<svg');
}

async function checkCapture(cwd: string) {
  const sigrok = async (...args: string[]) => (await execa('sigrok-cli', args, { cwd })).stdout;
  const [sent, received] = await Promise.all(
    ['uart.sr', 'received.sr'].map((file) => sigrok('-i', file, '-O', 'binary')),
  );
  expect(received).toHaveLength(200_000);
  expect(received).toBe(sent);
  const decoded = await sigrok('-i', 'received.sr', '-P', 'uart:rx=TX', '-B', 'uart=rx');
  expect(decoded).toMatch(/^temperature 2\d\.\d C/);
}

/** By the words of each section's heading. */
export const WALK_THROUGHS = { ADC: checkRecording, camera: checkPicture, analyser: checkCapture };

export function commandsOf(manual: string, subject: string): string {
  const section = manual.split('\n## ').find((text) => text.split('\n')[0].includes(subject));
  return [...section.matchAll(/```sh\n([^`]+)```/g)].map(([, commands]) => commands).join('');
}

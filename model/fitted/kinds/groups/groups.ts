// Samples, four in a codeword, as a kind of data.
import { span } from '../../../arithmetic.js';
import { sampleLayout } from '../../../bits/sample-format.js';
import { seededRandom } from '../../../random.js';
import { counted } from '../../../wording.js';
import type { CodewordQueue } from '../../frame/fast-codewords.js';
import { type GroupsCode, groupsCode, unitGroups } from './arrangement.js';
import { groupHeaderLengths } from './code/headers.js';
import { roughMisses } from './code/rough-misses.js';
import { BatchDecoder, BatchEncoder } from './code/batch-coders.js';
import { SampleBatch } from './coders/fast.js';
import { dataOfMisses, readGroups, writeGroups } from './coders/plain.js';
import { GROUPS_FIT } from './fit/fit.js';
import { checkGroupsProfile, type GroupsProfile, packGroups, unpackGroups } from './profile.js';

function describe({ sampleFormat, sampleBits, channels }: GroupsProfile): string {
  const isNarrowed = sampleBits < 8 * sampleLayout(sampleFormat).bytes;
  const word = isNarrowed ? `${sampleBits} bits in ${sampleFormat}` : sampleFormat;
  return `groups, ${word}, ${counted(channels, 'channel')}`;
}

function roughGroups(profile: GroupsProfile, seed: number, bytes: number): Uint8Array {
  const groups = unitGroups(profile.channels) * Math.ceil(bytes / groupsCode(profile).unitBytes);
  const next = roughMisses(seededRandom(seed), profile.sampleBits);
  return dataOfMisses(profile, span(1, groups).flatMap(next)).slice(0, bytes);
}

export const GROUPS = {
  number: 2,
  check: checkGroupsProfile,
  pack: packGroups,
  unpack: unpackGroups,
  describe,
  layout: ({ sampleFormat, channels }: GroupsProfile) => ({ samples: sampleFormat, channels }),
  headerLengths: groupHeaderLengths,
  code: groupsCode,
  writePlain: writeGroups,
  readPlain: readGroups,
  encoder: (code: GroupsCode, codewords: CodewordQueue) =>
    new BatchEncoder(code, new SampleBatch(code), codewords),
  decoder: (code: GroupsCode) => new BatchDecoder(code, new SampleBatch(code)),
  madeUp: (profile: GroupsProfile, seed: number, bytes: number) => ({
    label: 'made-up samples',
    data: roughGroups(profile, seed, bytes),
  }),
  fit: GROUPS_FIT,
};

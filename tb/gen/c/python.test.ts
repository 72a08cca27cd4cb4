import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, it } from 'vitest';
import { arrayView } from '../../../gen/fitted/c/python.js';
import { encodeFrame } from '../../../index.js';
import { concatBytes } from '../../../model/bits/streams.js';
import { kindOf } from '../../../model/fitted/kind.js';
import type { FittedScheme } from '../../../model/fitted/scheme.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { dataFor, LEAN, samplesProfile } from '../../support/fitted.js';
import { pythonWithNumpy } from '../../support/numpy.js';
import { packetsOf } from '../../support/packet-faults.js';
import { hex } from '../../support/schemes.js';
import { withDecoder } from './fuzz.js';
import { profilesOfEachKind } from './kinds.js';

let python: string;

beforeAll(async () => {
  python = await pythonWithNumpy();
});

const PRELUDE = `
import json, os, sys, warnings
warnings.simplefilter("error")
def refusal(call, *args, **options):
    try: call(*args, **options)
    except Exception as error: return f"{type(error).__name__}: {error}"
coded = open("link.bin", "rb").read()
`;

/** Runs a script beside the generated module and link.bin, and gives what it leaves in `result`. */
async function resultOf(folder: string, script: string, env = {}): Promise<unknown> {
  const { stdout } = await execa(python, ['-c', `${PRELUDE}${script}\nprint(json.dumps(result))`], {
    cwd: folder,
    env: { XDG_CACHE_HOME: join(folder, 'a cache'), ...env },
  });
  return JSON.parse(stdout);
}

function inPython(scheme: FittedScheme, coded: Uint8Array, script: string): Promise<unknown> {
  return withDecoder(scheme, (_, folder: string) => {
    writeFileSync(join(folder, 'link.bin'), coded);
    return resultOf(folder, `import core_decode as core\n${script}`);
  });
}

it.each(profilesOfEachKind(1))('decode gives the data of $kind, in its shape', async (profile) => {
  const { width = 1, channels = 1 } = kindOf(profile).layout(profile);
  const data = dataFor(profile, 1, 12 * width * channels * 5);
  const script = `
array = core.decode("link.bin")
result = [core.decode(coded, raw=True).hex(), array.size // len(array), array.flags.writeable]`;
  expect(await inPython({ profile }, encodeFrame(data, { profile }), script)).toEqual([
    hex(data),
    width * channels,
    true,
  ]);
});

it.each([
  [
    's24le',
    2,
    'ffffff000080ffff7f010000',
    'int32',
    [
      [-1, -8388608],
      [8388607, 1],
    ],
  ],
  ['u16be', 1, 'ff010002', 'uint16', [0xff01, 2]],
  ['s8', 3, '807f00', 'int8', [[-128, 127, 0]]],
])(
  'decode reads %s, and never drops a partial row',
  async (sampleFormat, channels, bytes, type, values) => {
    const profile = samplesProfile(1, { sampleFormat, channels });
    const data = Buffer.from(bytes, 'hex');
    const longer = encodeFrame(concatBytes([data, Uint8Array.of(9)]), { profile });
    const script = `
array = core.decode(bytearray(coded))
longer = bytes.fromhex("${hex(longer)}")
result = [str(array.dtype), array.tolist(), refusal(core.decode, longer)]
warnings.simplefilter("ignore")
result.append(core.decode(longer).tobytes().hex())`;
    expect(await inPython({ profile }, encodeFrame(data, { profile }), script)).toEqual([
      type,
      values,
      expect.stringMatching(/^UserWarning: the data (ends inside a value|is no whole number)/),
      `${bytes}09`,
    ]);
  },
);

it.each([
  [{}, 'uint8, of shape (n,)'],
  [{ probes: 12 }, 'uint16, of shape (n,)'],
  [{ probes: 24 }, 'uint32, of shape (n,)'],
  [{ samples: 'u16le', width: 640, pixels: 'bayer', channels: 1 }, 'uint16, of shape (rows, 640)'],
  [{ samples: 'u8', width: 9, pixels: 'rgb', channels: 3 }, 'uint8, of shape (rows, 9, 3)'],
] as const)('the layout %j gives %s', (layout, description) => {
  expect(arrayView(layout).description).toBe(description);
});

it('packets gives each intact one as it comes, with the losses', async () => {
  const scheme = { profile: samplesProfile(1), packet: 64 };
  const data = randomBits(seededRandom(1), 5 * 64, 0.5);
  const packets = packetsOf(scheme, data);
  const coded = concatBytes([0, 1, 1, 4, 0, 1].map((at) => packets[at])).subarray(4, -3);
  const script = `
def listed(source): return [[*p._replace(data=p.data.tobytes().hex())] for p in core.packets(source)]
reader, writer = os.pipe()
os.write(writer, coded)
with open(reader, "rb") as pipe: live = next(core.packets(pipe))
result = [listed("link.bin"), listed(coded) == listed("link.bin"), live.data.shape]
result += [refusal(core.decode, coded), refusal(listed, b"junk"), refusal(listed, sys.modules["io"].StringIO("a"))]`;
  const part = (at: number): string => hex(data.subarray(64 * at, 64 * at + 64));
  expect(await inPython(scheme, coded, script)).toEqual([
    [
      [1, part(1), 1, packets[0].length - 4, false, 0],
      [4, part(4), 2, 0, false, 1],
      [0, part(0), 0, 0, true, 0],
      [null, '', 0, packets[1].length - 3, false, 0],
    ],
    true,
    [16, 2],
    expect.stringMatching(/^DecodeError: the input is damaged.*packets\(\)/),
    expect.stringMatching(/^DecodeError: there is no intact packet/),
    expect.stringMatching(/^TypeError: .*binary file/),
  ]);
});

it.each([
  ['s16le', 64, 'int16', [[32], [32], [6]]],
  ['s24le', 64, 'uint8', [[64], [64], [12]]],
])('packets that split the rows of %s are all flat', async (sampleFormat, packet, type, shapes) => {
  const scheme = { profile: samplesProfile(1, { sampleFormat, channels: 3 }), packet };
  const coded = encodeFrame(dataFor(scheme.profile, 1, 140), scheme);
  const script = 'result = [[str(p.data.dtype), p.data.shape] for p in core.packets(coded)]';
  expect(await inPython(scheme, coded, script)).toEqual(shapes.map((shape) => [type, shape]));
});

it('the module builds once, works without NumPy, and says what it lacks', () =>
  withDecoder({ profile: LEAN }, async (_, folder: string) => {
    writeFileSync(join(folder, 'link.bin'), encodeFrame(new Uint8Array(5e6), { profile: LEAN }));
    const start = 'sys.modules["numpy"] = None\nimport core_decode as core\n';
    const refusal = (env = {}, first = ''): Promise<unknown> =>
      resultOf(folder, `${start}${first}\nresult = refusal(core.decode, coded)`, env);
    expect(await refusal({ CC: '' }, 'os.environ["PATH"] = "."')).toMatch(
      /^BuildError: .*needs a C compiler.*no cc, gcc or clang; install/,
    );
    expect(await refusal({ CC: 'false' })).toMatch(/^BuildError: false could not compile/);
    expect(await refusal({ XDG_CACHE_HOME: join(folder, 'link.bin') })).toBeNull();

    const script = `${start}result = [core.decode(coded) == bytes(5000000), refusal(core.decode, coded, max_bytes=4999999)]`;
    expect(await resultOf(folder, script)).toEqual([true, expect.stringMatching(/max_bytes/)]);
    expect(readdirSync(join(folder, 'a cache/binomix'))).toHaveLength(1);
    expect(await refusal({ CC: 'false' })).toBeNull();

    rmSync(join(folder, 'core_decode.c'));
    expect(await refusal()).toMatch(/^BuildError: cannot read .*core_decode.c; keep/);
  }));

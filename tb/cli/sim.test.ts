import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { generate } from '../../gen/generate.js';
import { encodeFrame } from '../../model/binomial/coders.js';
import { methodTable } from '../../model/binomial/methods.js';
import { sparseSample } from '../../model/random.js';
import { simulate } from '../../sim/simulate.js';
import { BIN, binomix, expectRefusal, scratchFolder } from '../support/cli.js';

const CORE = ['--method', 'be', '-n', '16'];

function folderWithSample() {
  const cwd = scratchFolder();
  const data = sparseSample(7, 20_001);
  writeFileSync(join(cwd, "it's data.bin"), data);
  return { cwd, data };
}

describe('binomix sim', () => {
  it('prints a table for its seeded sample', async () => {
    const { stdout, exitCode } = await binomix(['sim', ...CORE]);
    expect(exitCode).toBe(0);
    expect(stdout.split('\n')).toEqual([
      expect.stringMatching(
        /^core +input +bytes +coded +ratio +clocks +bytes\/clock +latency +verdict$/,
      ),
      expect.stringMatching(/^be16_encoder +sparse sample +262,144 .* ok$/),
      expect.stringMatching(/^be16_decoder +sparse sample +262,144 .* ok$/),
    ]);
  });

  it("writes the encoder's output, but never over its input", async () => {
    const { cwd, data } = folderWithSample();
    const simInto = (file: string) =>
      binomix(['sim', ...CORE, "it's data.bin", '-o', file], { cwd });
    expect((await simInto('coded')).exitCode).toBe(0);
    const frame = encodeFrame(methodTable('be', 16), data);
    expect(readFileSync(join(cwd, 'coded')).equals(frame)).toBe(true);
    expectRefusal(await simInto("it's data.bin"), 2, /also an input/);
    expectRefusal(await simInto('-'), 2, /-o takes a file's name/);
  });

  it('reports each file as JSON, an empty one too, and runs slower with stalls', async () => {
    const { cwd, data } = folderWithSample();
    writeFileSync(join(cwd, 'empty'), '');
    const run = async (...more) =>
      JSON.parse(
        (await binomix(['sim', ...CORE, "it's data.bin", 'empty', '--json', ...more], { cwd }))
          .stdout,
      );
    const [{ ok, results }, stalled] = [await run(), await run('--stall', '0.5', '--seed', '9')];
    expect(ok && stalled.ok).toBe(true);
    expect(results.map(({ dataBytes }) => dataBytes)).toEqual([20_001, 20_001, 0, 0]);
    expect(results[0].codeBytes).toBe(encodeFrame(methodTable('be', 16), data).length);
    expect(results[1].latency).toBe(
      generate({ method: 'be', n: 16 }).manifest.stream.decoder.latency,
    );
    expect(stalled.results[0].clocks).toBeGreaterThan(1.5 * results[0].clocks);
  });

  it('runs the block cores of a fixed-weight method, and refuses other blocks', async () => {
    const cwd = scratchFolder();
    const core = ['sim', '--method', 'e', '-n', '8', '-k', '2'];
    writeFileSync(join(cwd, 'good'), Uint8Array.of(0x84, 3, 0x11));
    writeFileSync(join(cwd, 'bad'), Uint8Array.of(0x84, 7));
    writeFileSync(join(cwd, 'nothing'), '');
    expect((await binomix([...core, 'good'], { cwd })).stdout).toMatch(
      /e8k2_block_decoder +good +3 +2 .* ok/,
    );
    expectRefusal(await binomix([...core, 'bad'], { cwd }), 1, /"bad": a block has 3 ones/);
    expectRefusal(await binomix([...core, 'nothing'], { cwd }), 1, /no whole block/);
  });

  it('writes a waveform for each side', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'in'), Uint8Array.of(0x84, 3));
    const args = ['sim', '--method', 'bg', '-n', '2', 'in', '--trace', 'my wave.vcd'];
    expect((await binomix(args, { cwd })).exitCode).toBe(0);
    expect(readFileSync(join(cwd, 'my wave.vcd'), 'utf8')).toMatch(
      /u_bit_packer[^]*\$enddefinitions[^]*#10000\n/,
    );
    expect(readFileSync(join(cwd, 'my wave.decoder.vcd'), 'utf8')).toContain('u_bit_unpacker');
    expectRefusal(await binomix([...args.slice(0, -1), 'in'], { cwd }), 2, /also an input/);
  });

  it("takes a folder's options from its manifest, and among several cores by --name", async () => {
    const { cwd } = folderWithSample();
    const coreIn = async (...more) => {
      const result = await binomix(['sim', '--rtl', 'my rtl', '--json', ...more], { cwd });
      return result.exitCode === 0 ? JSON.parse(result.stdout).core : result.stderr;
    };
    await binomix(['gen', ...CORE, '-o', 'my rtl'], { cwd });
    expect(await coreIn()).toBe('be16');
    expect(await coreIn('-n', '8')).toMatch(/does not hold this core/);
    await binomix(['gen', '--code', 'D2', '-o', 'my rtl'], { cwd });
    expect(await coreIn()).toMatch(/does not hold this core/);
    expect(await coreIn('--name', 'be16')).toBe('be16');
  });

  it('takes the files that the folder lists, since another release may have had others', async () => {
    const { cwd } = folderWithSample();
    await binomix(['gen', ...CORE, '-o', 'my rtl'], { cwd });
    const manifest = join(cwd, 'my rtl/be16.manifest.json');
    const written = readFileSync(manifest, 'utf8');
    const simWith = (file: string) => {
      writeFileSync(manifest, written.replaceAll('be16_weight_rom.v', file));
      return binomix(['sim', '--rtl', 'my rtl'], { cwd });
    };
    expectRefusal(await simWith('be16_older.v'), 2, /be16_older\.v.*no such file/);
    expectRefusal(await simWith('../be16_older.v'), 2, /does not hold this core/);

    writeFileSync(manifest, written.replace(/"latency": \d+/, '"latency": 99'));
    const { stderr } = await binomix(['sim', '--rtl', 'my rtl'], { cwd });
    expect(stderr).toMatch(/the manifest says 99/);
  });

  it.each([
    ['ROM entry', 'be16_weight_rom.v', "weight_11 = 8'd55;", "weight_11 = 8'd54;"],
    ['threshold', 'be16_threshold_comparators.v', "ALPHA = 5'd4", "ALPHA = 5'd3"],
  ])(
    'fails on one wrong %s, and says where and how to replay it',
    async (_, file, right, wrong) => {
      const { cwd } = folderWithSample();
      await binomix(['gen', ...CORE, '-o', 'my rtl'], { cwd });
      const source = readFileSync(join(cwd, 'my rtl', file), 'utf8');
      expect(source).toContain(right);
      writeFileSync(join(cwd, 'my rtl', file), source.replace(right, wrong));

      const result = await binomix(['sim', ...CORE, '--rtl', 'my rtl', "it's data.bin"], { cwd });
      expect(result.exitCode).toBe(1);
      expect(result.stdout).toMatch(/be16_encoder .* MISMATCH\nbe16_decoder .* MISMATCH/);
      const verdict = result.stderr.split('\n').at(-1);
      expect(verdict).toMatch(/be16_encoder: frame 0: block \d+, bit \d+ of its codeword is [01]/);

      mkdirSync(join(cwd, 'bin'));
      symlinkSync(BIN, join(cwd, 'bin/binomix'));
      const env = { PATH: `${join(cwd, 'bin')}:${process.env.PATH}` };
      const replay = await execa('sh', ['-c', verdict.split('to replay it: ')[1]], {
        cwd,
        env,
        reject: false,
      });
      expect(replay.stderr.split('\n').at(-1)).toBe(verdict);
    },
  );

  it('fails if the manifest is one clock off', async () => {
    const core = generate({ method: 'be', n: 16 });
    core.manifest.stream.encoder.latency++;
    const [encoder, decoder] = await simulate(core, new Uint8Array(8));
    expect(encoder.mismatch).toMatch(/the latency is \d+, and the manifest says \d+/);
    expect(decoder.ok).toBe(true);
  });

  it('shares an empty cache, whose path has a space, between two runs at once', async () => {
    const env = { BINOMIX_CACHE: join(scratchFolder(), 'cache') };
    const run = () => binomix(['sim', '--method', 'b', '-n', '3', '-k', '1'], { env });
    const [first, second] = await Promise.all([run(), run()]);
    expect([first.exitCode, second.exitCode]).toEqual([0, 0]);
    const entries = readdirSync(env.BINOMIX_CACHE);
    expect(entries.filter((entry) => !/^(runtime|simulator)-/.test(entry))).toEqual([]);
    expect((await run()).stdout).toBe(first.stdout);
    expect(readdirSync(env.BINOMIX_CACHE)).toEqual(entries);
  });

  it.each([
    [['missing.bin'], /"missing.bin": no such file/],
    [['--stall', '1'], /chance from 0 to 0.99/],
    [['--seed', 'x'], /whole number/],
    [['--rtl', 'nowhere'], /nowhere.*no such file/],
    [['--rtl', '.'], /does not hold this core/],
    [['--trace', 'nowhere/x.vcd'], /cannot write "nowhere.x.vcd": no such/],
    [['a', 'b', '--trace', 'x.vcd'], /one input at a time/],
  ])('refuses %j in one line', async (args, cause) => {
    expectRefusal(await binomix(['sim', ...args]), 2, cause);
  });

  it.each([
    ['sim', /(verilator|g\+\+) is not installed.*apt-get install/],
    ['synth', /yosys is not installed.*apt-get install yosys/],
  ])('%s names a missing tool', async (command, cause) => {
    expectRefusal(await binomix([command], { env: { PATH: scratchFolder() } }), 2, cause);
  });
});

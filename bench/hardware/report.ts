// Area and speed, for docs/figures.md: make report
import { Command, Option } from 'commander';
import { logicCores } from '../logic/logic-cores.js';
import { liveCores } from '../live/live-cores.js';
import { groupCores } from '../groups/group-cores.js';
import { pictureCores } from '../pictures/picture-cores.js';
import { type Pair, readCorpus } from '../support/corpus.js';
import { DOCS, toolVersions, writeSections } from '../support/figures-page.js';
import { runBenchmark } from '../support/jobs.js';
import { type Check, printLimits } from '../support/limits.js';
import { measureTargets, targetChecks, targetsTable } from './report-targets.js';
import { type TargetCore, targetCores, up5kCores, version1Cores } from './target-cores.js';

/** Each is a table in docs/figures.md, between marks of its name. */
const SECTIONS: Record<
  string,
  (corpus: Pair[], folder?: string) => Promise<TargetCore[]> | TargetCore[]
> = {
  routed: targetCores,
  up5k: up5kCores,
  'version-1': version1Cores,
  'logic-cores': logicCores,
  'live-cores': liveCores,
  'group-cores': groupCores,
  'picture-cores': (_, folder) => pictureCores(folder),
};

async function report(folder: string | undefined, { only }: { only?: string }): Promise<void> {
  const corpus = folder ? await readCorpus(folder) : [];
  const tools = await toolVersions('yosys', 'nextpnr-ice40', 'verilator');
  const checks: Check[] = [];
  for (const name of only ? [only] : Object.keys(SECTIONS)) {
    const results = await measureTargets(await SECTIONS[name](corpus, folder));
    await writeSections(DOCS, { [name]: `${targetsTable(results)}\n\nWith ${tools}.` });
    checks.push(...results.flatMap(targetChecks));
  }
  printLimits(checks);
}

await runBenchmark(
  new Command('report')
    .description('measure the area and speed of whole cores; rewrite docs/figures.md')
    .argument('[corpus]', 'the folder with the public pairs (default: seeded data)')
    .addOption(new Option('--only <section>', 'measure one table').choices(Object.keys(SECTIONS)))
    .action(report),
);

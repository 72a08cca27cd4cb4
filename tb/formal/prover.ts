// Yosys turns a design and its properties into an and-inverter graph, and ABC decides them.
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { inScratchFolder, writeFiles } from '../../tools/folders.js';
import { runTool } from '../../tools/run.js';

export interface Proof {
  /** The module, and the file in this folder or below, that holds the properties. */
  top: string;
  parameters: Record<string, number | string>;
  /** The generated Verilog. */
  sources: Record<string, string>;
  /** The parts that the proof is split into, as frame_monitor.sv describes them. */
  aspects: string[];
  /** The aspect whose assertions, with its lemmas, imply themselves a clock later. */
  inductive?: string;
  /** Set where the properties say nothing past this many clocks. */
  clocks?: number;
  /** An aspect that is checked only for so many clocks from a reset, on every input. */
  bounded?: { aspect: string; clocks: number };
}

const HERE = new URL('.', import.meta.url);
const PROPERTIES = Object.fromEntries(
  readdirSync(HERE, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(v|sv|svh)$/.test(file))
    .map((file) => [basename(file), readFileSync(new URL(file, HERE), 'utf8')]),
);
const COVER_CLOCKS = 60;

function decide(proof: Proof, aspect: string, select: string, engine: string) {
  const { top, parameters, sources } = proof;
  const macros = `\`define ASPECT "${aspect}"\n`;
  const settings = Object.entries(parameters).map(([name, value]) => `-set ${name} ${value}`);
  const script = [
    `read_verilog ${Object.keys(sources).join(' ')}`,
    `read_verilog -formal -sv aspect.sv stall_rule.sv frame_monitor.sv ${top}.sv`,
    `chparam ${settings.join(' ')} ${top}`,
    `hierarchy -check -top ${top}; setattr -mod -unset keep_hierarchy; proc; flatten; memory; ${select}`,
    // An undefined value may be anything, and so may a register with no initial value (-zinit).
    'setundef -undriven -anyseq; opt -keepdc -fast; techmap; opt -keepdc -fast; dffunmap',
    'setundef -anyseq; aigmap; opt_clean; write_aiger -zinit proof.aig',
  ];
  return inScratchFolder(async (folder) => {
    await writeFiles(folder, { ...PROPERTIES, ...sources, 'aspect.sv': macros });
    await runTool('yosys', ['-q', '-p', script.join('; ')], folder);
    return runTool('yosys-abc', ['-c', `read proof.aig; fold; strash; ${engine}`], folder);
  });
}

function engineFor({ clocks, inductive, bounded }: Proof, aspect: string) {
  if (aspect === bounded?.aspect) return `bmc3 -F ${bounded.clocks}`;
  // Unrolled, the round trip is one function of the block, on which BDDs beat a SAT solver.
  if (clocks) return `frames -i -F ${clocks}; orpos; trim; collapse -r; strash; iprove`;
  // `ind` is only the step. The search is the base case, and is deep enough to show a fault.
  if (aspect === inductive) return 'bmc3 -F 10; orpos; ind -F 4';
  return 'scorr; dc2; pdr';
}

/** Whether the assertions hold, for ever or within the bound. Throws if ABC gives no verdict. */
export async function holds(proof: Proof, aspect: string) {
  const log = await decide(proof, aspect, 'chformal -cover -remove', engineFor(proof, aspect));
  if (/was asserted in frame|^SATISFIABLE/m.test(log)) return false;
  if (aspect === proof.bounded?.aspect && /^No output asserted/m.test(log)) return true;
  if (
    /^(Property proved|UNSATISFIABLE|No output asserted[^]*^Networks are equivalent)/m.test(log)
  ) {
    return true;
  }
  throw new Error(`ABC gave no verdict on ${proof.top}, aspect ${aspect}: ${log}`);
}

/** How many cover statements there are, and how many some run within the assumptions reaches. */
export async function covers(proof: Proof) {
  const select = 'chformal -assert -remove; techmap -map cover_to_assert.v t:$cover';
  const log = await decide(
    proof,
    'all',
    select,
    `print_stats; bmc3 -a -x -F ${proof.clocks ?? COVER_CLOCKS}`,
  );
  const reached = new Set([...log.matchAll(/Output +(\d+) was asserted/g)].map(([, at]) => at));
  return { stated: Number(/i\/o = *\d+\/ *(\d+)/.exec(log)[1]), reached: reached.size };
}

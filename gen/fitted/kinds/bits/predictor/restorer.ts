// The decoder's predictor stage.
import { span } from '../../../../../model/arithmetic.js';
import type { Stage } from '../../../../design.js';
import { part, stage } from '../../../../part.js';
import { belowMsb, concat, dec, times, top } from '../../../../spell.js';
import { lookUpOf, type LookUpView } from './look-up.js';
import { type PredictorPlan, registeredSteps } from './plan.js';

/** The signals at one point of the pipeline. A word is `offered` if it is valid and may move on. */
type Signals = Record<
  'base' | 'follows' | 'length' | 'last' | 'error' | 'valid' | 'offered',
  string
>;

/** A step of the prefix computation, or a register stage. */
type Link = { from: Signals; to: Signals } & (
  { group: number; module: string } | { group: 0; enable: string }
);

interface RestorerView extends LookUpView {
  near: number | undefined;
  latency: number;
  lagBits: number;
  currentShifted: string;
  /** What enters the history. */
  restored: string;
  chain: Link[];
  final: Signals;
  /** For each bit, the bit of the word before at which its chain starts. */
  chainStarts: string | undefined;
  outputEnable: string;
}

const INPUT: Signals = {
  base: 'base',
  follows: 'follows',
  length: 's_length',
  last: 's_last',
  error: 's_error',
  valid: 's_valid',
  offered: 's_valid',
};

function chainOf(plan: PredictorPlan, ifMoving: (signal: string, stage: number) => string): Link[] {
  const registered = registeredSteps(plan);
  const chain: Link[] = [];
  let from = INPUT;
  const append = (
    link: { to: Signals } & ({ group: number; module: string } | { group: 0; enable: string }),
  ): void => {
    chain.push({ from, ...link });
    from = link.to;
  };
  for (const step of span(0, plan.steps)) {
    const stage = registered.indexOf(step);
    if (stage >= 0) {
      const names = Object.keys(INPUT).map((field) => [field, `${field}_${stage}_q`]);
      const to = { ...Object.fromEntries(names), offered: ifMoving(`valid_${stage}_q`, stage) };
      append({ to, group: 0, enable: ifMoving('s_ready', stage) });
    }
    if (step === plan.steps) break;
    const group = 2 ** step;
    append({
      to: { ...from, base: `base_by_${2 * group}`, follows: `follows_by_${2 * group}` },
      group,
      // After a table, and where a lone tap makes `follows` constant, synthesis does better with a free hand.
      module: plan.taps.length > 1 && step >= registered[0] ? 'kept_prefix_step' : 'prefix_step',
    });
  }
  return chain;
}

function chainStartsOf(near: number, bits: number): string {
  const whole = times('carried_q', Math.floor(bits / near));
  return bits % near === 0 ? whole : concat([whole, `carried_q${top(bits % near, near)}`]);
}

export function restorer(plan: PredictorPlan): Stage {
  const { bits, near, latency, layout } = plan;
  const lookUp = lookUpOf(plan, 'restorer');
  const ifMoving = (signal: string, stage: number): string =>
    lookUp.view.history ? `${signal} && may_move[${stage}]` : signal;
  const chain = chainOf(plan, ifMoving);
  // The history's registers are cleared, but a tap may also reach into the word on its way in.
  const isTapped = layout.windows[0].taps[0] < (latency + 1) * bits;
  const view: RestorerView = {
    ...lookUp.view,
    near,
    latency,
    lagBits: latency * bits,
    currentShifted: latency > 1 ? concat([`current_q${belowMsb(latency)}`, "1'b1"]) : "1'b1",
    restored: isTapped ? `current_q[${latency - 1}] ? m_word : ${dec(0, bits)}` : 'm_word',
    chain,
    final: chain.at(-1)?.to ?? INPUT,
    chainStarts: near === undefined ? undefined : chainStartsOf(near, bits),
    outputEnable: ifMoving('s_ready', latency - 1),
  };
  const parts = [
    ...lookUp.parts,
    ...(near ? [false, true] : []).map((isKept) =>
      part(
        'fitted/kinds/bits/predictor/prefix_step',
        { bits, near, isKept },
        isKept ? 'kept_prefix_step' : undefined,
      ),
    ),
  ];
  return { ...stage('fitted/kinds/bits/predictor/restorer', view, latency), parts };
}

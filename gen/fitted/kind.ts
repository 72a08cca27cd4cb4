// The hardware of each kind of data. docs/architecture.md says how to add one.
import type { CodeSymbol, FittedCode } from '../../model/fitted/frame/code.js';
import type { DataLayout } from '../../model/fitted/frame/fitting.js';
import type { FittedProfile, KindName, ProfileOfKind } from '../../model/fitted/frame/profile.js';
import { fittedCode, kindOf } from '../../model/fitted/kind.js';
import type { FittedScheme } from '../../model/fitted/scheme.js';
import type { Side } from '../design.js';
import { type CoreOptions, refuseVideoOptions } from '../options.js';
import type { Cost } from '../parts/cost/cost.js';
import type { KindInC } from './c/kind-in-c.js';
import { checkWholeBeats } from './checks.js';
import type { Measured } from './cost/options-cost.js';
import { BITS_HARDWARE } from './kinds/bits/bits.js';
import { COPIES_HARDWARE } from './kinds/copies/copies.js';
import { GROUPS_HARDWARE } from './kinds/groups/groups.js';
import { PICTURES_HARDWARE } from './kinds/pictures/pictures.js';
import { SAMPLES_HARDWARE } from './kinds/samples/samples.js';
import { checkFifoOptions } from './live/plan.js';
import type { BackEnd } from './reader/back-end.js';
import type { Datapath, FittedShape, KindFacts } from './shape.js';
import type { FrontEnd } from './writer/front-end.js';

export interface KindHardware<Profile extends FittedProfile = FittedProfile> {
  /** Throws a UsageError for options that it cannot build. `fit` asks before there is a profile. */
  datapath(unitBytes: number, options: CoreOptions, layout: DataLayout): Datapath;
  frontEnd(shape: FittedShape<Profile>): FrontEnd;
  /** For a back end to which wider words of code would only add cells. */
  mostWordBytes?(shape: FittedShape<Profile>): number;
  /** For words of code of so many bytes. */
  backEnd(shape: FittedShape<Profile>, wordBytes: number): BackEnd;
  /** `byByte` has the symbol that each byte starts with. */
  c(code: FittedCode<Profile>, byByte: (CodeSymbol | undefined)[]): KindInC;
  /** An estimate for the iCE40, without what packets and --any-keep add. */
  cost(shape: FittedShape<Profile>, side: Side, measured: Measured): Cost;
  facts(shape: FittedShape<Profile>): KindFacts;
}

const HARDWARE: { [Name in KindName]: KindHardware<ProfileOfKind[Name]> } = {
  bits: BITS_HARDWARE,
  samples: SAMPLES_HARDWARE,
  groups: GROUPS_HARDWARE,
  pictures: PICTURES_HARDWARE,
  copies: COPIES_HARDWARE,
};

export function hardwareOf({ kind }: { kind: KindName }): KindHardware {
  return HARDWARE[kind];
}

/** What the options make of a core for units of this kind and size, whatever its code. */
export function coreLayout(
  kind: KindName,
  unitBytes: number,
  options: CoreOptions,
  layout: DataLayout = {},
): Omit<FittedShape, 'code'> {
  const { packet } = options;
  const datapath = HARDWARE[kind].datapath(unitBytes, options, layout);
  if (!datapath.video) refuseVideoOptions(options);
  if (packet !== undefined) checkWholeBeats(packet, datapath.dataBytes);
  checkFifoOptions(options, datapath.dataBytes);
  return { ...datapath, packet, options };
}

export function fittedShape({ profile, packet }: FittedScheme, options: CoreOptions): FittedShape {
  const code = fittedCode(profile);
  const layout = kindOf(profile).layout(code.profile);
  return { code, ...coreLayout(profile.kind, code.unitBytes, { ...options, packet }, layout) };
}

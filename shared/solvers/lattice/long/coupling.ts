import type { Dynamics } from '../steps';

// The velocity is not solved for with the order. Each step moves it part of the way from a prediction towards the
// lattice's answer. The limits here come from the eigenvalues of that iteration for shear waves.

/** A Chebyshev step takes at most this share of a stiff wave of the order to its balance with the flow. */
const MOST_BALANCED = 0.7;
/** The iteration converges while blend × viscosity, over that of the collision, stays below this. */
const MOST_GAIN = 1.7;
const MOST_SOUND_GAIN = 1.35;
/** Up to this contrast the blend alone keeps any step stable. Beyond it, steps are cut so that the flow meets less. */
const MILD_CONTRAST = 5;
const MOST_MET_AT_HIGH_CONTRAST = 2.2;
/** Rates that were renewed faster than this would pump up the lattice's sound. */
const MOST_SMOOTHING = 0.45;

/** Viscosities are over that of the collision. */
export interface Coupling {
  readonly leastShare: number;
  readonly greatestShare: number;
  readonly mostBlend: number;
  readonly holds: readonly { readonly share: number; readonly rate: number }[];
  /** The smoothing of the rates that is stable, for a blend of 1. */
  readonly smoothing: number;
  readonly longestStep: number;
}

export function couplingOf(
  { viscosity, leastViscosity, order }: Dynamics,
  flow: boolean,
  latticeGain: number,
): Coupling {
  const leastShare = flow ? Math.min(1, leastViscosity / viscosity) : 1;
  const greatestShare = Math.max(1, order.greatestViscosity / viscosity);
  const holds = flow ? order.holds.map((hold) => ({ share: hold.viscosity / viscosity, rate: hold.rate })) : [];
  const severe = holds.filter(({ share }) => greatestShare + share > MILD_CONTRAST);
  return {
    leastShare,
    greatestShare,
    mostBlend: Math.min(1, (MOST_SOUND_GAIN * viscosity) / order.soundViscosity),
    holds,
    smoothing: (severe.length > 0 ? 0.9 : 1.6) * leastShare * latticeGain,
    longestStep: Math.min(
      ...severe.map(({ share, rate }) => (MOST_MET_AT_HIGH_CONTRAST - greatestShare) / (share * rate)),
    ),
  };
}

/** How far a step moves the velocity towards the lattice's, and its rate towards that of the step. */
export function gainsAt(
  { greatestShare, mostBlend, holds, smoothing }: Coupling,
  step: number,
): { blend: number; smoothing: number } {
  const added = Math.max(0, ...holds.map(({ share, rate }) => share * Math.min(MOST_BALANCED, step * rate)));
  const blend = Math.min(mostBlend, MOST_GAIN / (greatestShare + added));
  return { blend, smoothing: Math.min(MOST_SMOOTHING, blend * smoothing) };
}

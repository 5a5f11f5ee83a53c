import type { FieldSlot } from '../../../compute/program';
import { type ProgramBuilder, wgsl } from '../../../solvers/lattice/builder';
import type { Potential } from '../../../solvers/lattice/potential';
import { addPotential, POTENTIAL_SWEEPS, potentialSequence } from '../../../solvers/lattice/potential';
import type { Scene } from '../scene';
import type { Physics } from './physics';

const INDUCED_SWEEPS = ['sweepInducedOut', 'sweepInducedBack'];
/** The potential is to settle this many times faster than the field can turn the director. */
const POTENTIAL_LEAD = 20;
/** Factors of e by which a fresh solve cuts the error. */
const FRESH_FOLDS = 20;

export interface Electric {
  /** The potential for a unit voltage, and that which the polarisation induces. */
  readonly potential?: FieldSlot;
  readonly induced?: FieldSlot;
  readonly solver?: Potential;
  /** The kernels that keep both up with a step of this length. */
  following(step: number): string[];
  /** A fresh solve takes these kernels, so many times over. */
  readonly fresh: { readonly kernels: readonly string[]; readonly times: number };
}

/** Adds the potential, if there are electrodes. Without them nothing screens a polarisation or feels its field. */
export function addElectric(builder: ProgramBuilder, physics: Physics, scene?: Scene): Electric {
  const { scenario, energy, transport, stiffness } = physics;
  const potential = addPotential(builder, scenario.drive.voltage, stiffness.permittivities);
  const induced = stiffness.polarisation > 0 ? builder.allocate(3) : undefined;
  const inSolids = energy.solidPermittivity / energy.meanPermittivity;
  const means = (): Float64Array =>
    Float64Array.from({ length: (scene?.q.length ?? 0) / 5 }, (_, cell) => (scene?.solids?.owner[cell] ? inSolids : 1));
  builder.define({
    INDUCED: wgsl.field(induced),
    POLARISATION: wgsl.field(induced && builder.allocate(3)),
    MEAN_PERMITTIVITY: wgsl.field(potential && inSolids !== 1 ? builder.allocate(1, means) : undefined),
  });
  if (!potential) return { following: () => [], fresh: { kernels: [], times: 0 } };
  if (induced) {
    builder.use(['storePolarisation']);
    builder.use(INDUCED_SWEEPS, 'everywhere');
  }
  const inducing = (pairs: number): string[] =>
    induced ? ['storePolarisation', ...Array(Math.ceil(pairs)).fill(INDUCED_SWEEPS).flat()] : [];
  const [least, most] = stiffness.permittivities;
  return {
    potential: potential.field,
    induced,
    solver: potential,
    following(step) {
      const fieldMotion = (step * transport.mobility * stiffness.fieldEnergy) / (2 * energy.order ** 2);
      const pairs = Math.max(1, POTENTIAL_LEAD * fieldMotion * potential.pairsPerFold);
      // Each wave of the induced potential must settle faster than the polarisation can answer it.
      const screening = (step * transport.mobility * stiffness.polarisation * most) / least;
      return [...potentialSequence(pairs), ...inducing(Math.max(2, screening))];
    },
    fresh: { kernels: [...POTENTIAL_SWEEPS, ...inducing(2)], times: Math.ceil(FRESH_FOLDS * potential.pairsPerFold) },
  };
}

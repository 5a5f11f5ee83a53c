import { VACUUM_PERMEABILITY, VACUUM_PERMITTIVITY } from '../../core/constants';
import { length } from '../../core/vector';
import { gridOf } from '../../scenario/boundaries';
import { fieldOfVoltage } from '../../solvers/lattice/potential';
import type { EricksenLeslieScenario } from './schema';

/** In units of |K33 − K22|/Δx² per axis. Measured on a toron's defects, for K33/K22 up to 7. */
const CORE_STIFFENING = 1.25;

/** Scales of the free energy, in SI. */
export interface Energetics {
  readonly chirality: number;
  readonly greatestElastic: number;
  /** The sum of |W| over the aligning fields at their full strength. */
  readonly fieldEnergy: number;
  /** What the potential's answer to the director can add to that, between electrodes. */
  readonly screening: number;
  /** A bound on the eigenvalues of the discrete energy's Hessian about a smooth director, in J/m³. */
  readonly smoothStiffness: number;
  /** The same at the core of a defect, where the bend term's nonlinearity adds to it. It limits every explicit step. */
  readonly stiffness: number;
}

export function energeticsOf(scenario: EricksenLeslieScenario): Energetics {
  const { material, drive, grid } = scenario;
  const { k11, k22, k33, pitch, deltaEpsilon = 0, deltaChi = 0, epsilonPerpendicular = 1 } = material;
  const chirality = pitch ? (2 * Math.PI) / pitch : 0;
  // Between electrodes the field gathers where the permittivity is least.
  const contrast = Math.max(1 + deltaEpsilon / epsilonPerpendicular, 1 / (1 + deltaEpsilon / epsilonPerpendicular));
  const uniform = length(drive.electricField ?? [0, 0, 0]);
  const between = fieldOfVoltage(gridOf(scenario), drive.voltage);
  const others =
    Math.abs(drive.alignment?.strength ?? 0) +
    (Math.abs(deltaChi) * length(drive.magneticField ?? [0, 0, 0]) ** 2) / VACUUM_PERMEABILITY;
  const electric = (field: number): number => VACUUM_PERMITTIVITY * Math.abs(deltaEpsilon) * field ** 2;

  // A wave with cos k = c along each axis costs 2 K22 (1 − c) on the links and ΔK (1 − c²) in central differences.
  const greatestElastic = Math.max(k11, k22, k33);
  const excess = greatestElastic - k22;
  const cosine = -Math.min(1, k22 / excess);
  const axes = Math.max(1, grid.cells.filter((cells, axis) => cells > 1 || !gridOf(scenario).periodic[axis]).length);
  const elastic = (axes * (2 * k22 * (1 - cosine) + excess * (1 - cosine ** 2))) / grid.spacing ** 2;
  const chiral = (2 * k22 * Math.abs(chirality) * Math.sqrt(axes)) / grid.spacing;
  const smoothStiffness = elastic + chiral + others + electric(uniform + (drive.voltage ? contrast * between : 0));
  return {
    chirality,
    greatestElastic,
    fieldEnergy: others + electric(uniform + between),
    screening: (contrast - 1) * electric(uniform + between),
    smoothStiffness,
    stiffness: smoothStiffness + (CORE_STIFFENING * axes * Math.abs(k33 - k22)) / grid.spacing ** 2,
  };
}

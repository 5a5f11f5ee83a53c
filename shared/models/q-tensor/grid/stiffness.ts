import { uniaxial } from '../../../core/tensor';
import { length } from '../../../core/vector';
import { bulkGradient } from '../../../physics/order/bulk';
import { gridOf } from '../../../scenario/boundaries';
import { fieldOfVoltage } from '../../../solvers/lattice/potential';
import type { FreeEnergy } from '../free-energy';
import { bulkCurvature } from '../free-energy';
import type { QTensorScenario } from '../schema';

/** Bounds on the curvature of the discrete energy, which limit every explicit step. In the scenario's units. */
export interface Stiffness {
  /** The sum of |W| over the aligning fields at full strength, where each adds −(W/2)(n·a)² at the equilibrium order. */
  readonly fieldEnergy: number;
  /** The order that those fields can raise the nematic to. */
  readonly greatestOrder: number;
  /** The most that a slope along one axis can cost, as an L. */
  readonly greatestElastic: number;
  /** The least and the greatest permittivity, over the liquid crystal's mean. */
  readonly permittivities: readonly [number, number];
  /** Energies per volume: of the bulk term, of the gradient terms, and of the field that the polarisation induces. */
  readonly bulk: number;
  readonly elastic: number;
  readonly polarisation: number;
  readonly total: number;
  /** The length over which the order heals: the radius of a defect's core. */
  readonly coreRadius: number;
}

const along = (order: number) => uniaxial([0, 0, 1], order);

function orderUnderField({ landau, order }: FreeEnergy, fieldEnergy: number): number {
  const pull = fieldEnergy / (order * Math.sqrt(6));
  let raised = order;
  while (bulkGradient(landau, along(raised))[0] < pull) raised *= 1.01;
  return raised;
}

export function stiffnessOf(scenario: QTensorScenario, energy: FreeEnergy): Stiffness {
  const { drive } = scenario;
  const { order, l1, l2, l3, l4, dielectric, meanPermittivity, solidPermittivity, flexo1, flexo2 } = energy;
  const grid = gridOf(scenario);
  const extremesAt = (s: number): number[] => [-s / 3, (2 * s) / 3].map((q) => 1 + (dielectric * q) / meanPermittivity);
  const energyUnder = (gathering: number): number =>
    Math.abs(drive.alignment?.strength ?? 0) +
    order * Math.abs(energy.diamagnetic) * length(drive.magneticField ?? [0, 0, 0]) ** 2 +
    order *
      Math.abs(dielectric) *
      (length(drive.electricField ?? [0, 0, 0]) + gathering * fieldOfVoltage(grid, drive.voltage)) ** 2;
  // Between electrodes the field gathers where the permittivity is least.
  const gathering = drive.voltage ? Math.sqrt(Math.max(...extremesAt(order)) / Math.min(...extremesAt(order))) : 1;
  const greatestOrder = orderUnderField(energy, energyUnder(gathering));
  const extremes = [...extremesAt(order), Math.max(...extremesAt(greatestOrder)), solidPermittivity / meanPermittivity];
  const permittivities = [Math.min(...extremes), Math.max(...extremes)] as const;

  const curvature = (s: number): number => bulkCurvature(energy.landau, s);
  const bulk = Math.max(curvature(greatestOrder), curvature(-order / 2));
  const greatestElastic = l1 + (2 / 3) * Math.max(0, l2 + l3) + greatestOrder * Math.max((2 * l4) / 3, -l4 / 3);
  const axes = grid.cells.filter((cells, axis) => cells > 1 || !grid.periodic[axis]).length;
  const chiral = (4 * greatestElastic * Math.abs(energy.chirality) * Math.sqrt(axes)) / grid.spacing;
  const elastic = (4 * axes * greatestElastic) / grid.spacing ** 2 + chiral;
  const flexo = Math.abs(flexo1) + (2 * Math.abs(flexo2) * greatestOrder) / 3;
  const polarisation = drive.voltage
    ? (axes * (2 / 3) * flexo ** 2) / (permittivities[0] * meanPermittivity * grid.spacing ** 2)
    : 0;
  return {
    fieldEnergy: energyUnder(1),
    greatestOrder,
    greatestElastic,
    permittivities,
    bulk,
    elastic,
    polarisation,
    // The induced field acts through central differences, so it is stiffest for waves that feel half the elasticity.
    total: bulk + Math.max(elastic, elastic / 2 + polarisation),
    coreRadius: Math.sqrt(l1 / curvature(order)),
  };
}

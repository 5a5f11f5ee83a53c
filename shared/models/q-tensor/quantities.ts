import { analysisQuantities } from '../../analysis/quantities';
import type { Field, Quantity } from '../../core/frame';
import type { Grid } from '../../core/grid';
import { quantitiesNamed } from '../../core/quantity';
import { matrixOf, tensorAt } from '../../core/tensor';
import { AXES, axesAlong } from '../../core/vector';
import { type TensorFields, tensorFields } from '../../physics/order/fields';

export const quantities: readonly Quantity[] = [
  ...quantitiesNamed(
    { name: 'director', meaning: 'The axis of the largest eigenvalue of Q.' },
    'velocity',
    'order',
    'biaxiality',
    'q',
    'schlieren',
    { name: 'pressure', meaning: 'The pressure, with the isotropic stresses of the order included.' },
    'energyDensity',
    'potential',
    'solid',
    { name: 'energy', meaning: 'The total free energy, counted from the isotropic phase.' },
    'bulkEnergy',
    'elasticEnergy',
    'fieldEnergy',
    'surfaceEnergy',
    'equilibriumOrder',
    'meanOrder',
    'leastOrder',
    'greatestBiaxiality',
    'meanTilt',
    'nematicShare',
    'aspectRatio',
    'disclinationCount',
    'disclinationLength',
    'conditionNumber',
    'correlationLength',
    'structureLength',
    'unknowns',
    'residual',
    'startingEnergy',
    'biaxialArea',
    'highestDegree',
    'smallestElement',
    'degree',
  ),
  ...analysisQuantities,
  ...quantitiesNamed('estimatedError'),
];

/** The axis along which the box is thinnest; z if that is as thin as any. */
export const viewAxis = ({ cells }: Grid) => AXES.findLast((axis) => cells[axis] === Math.min(...cells)) ?? 2;

/** With less than this share of the equilibrium order the fluid is isotropic, and has no director. */
const LEAST_ORDER = 0.05;

/** A frame's fields that follow from Q alone. */
export function orderFields(
  q: Field['data'],
  grid: Grid,
  equilibriumOrder: number,
  solid?: ArrayLike<number>,
): TensorFields & { schlieren: Field } {
  const fields = tensorFields(q, solid);
  fields.order.data.forEach((value, cell) => {
    if (value < LEAST_ORDER * equilibriumOrder) fields.director.data.fill(0, 3 * cell, 3 * cell + 3);
  });
  const [u, v] = axesAlong(viewAxis(grid));
  const schlieren = fields.order.data.map(
    (_, cell) => ((2 * matrixOf(tensorAt(q, cell))[u][v]) / equilibriumOrder) ** 2,
  );
  return { ...fields, schlieren: { components: 1, data: schlieren } };
}

import { analysisQuantities } from '../../analysis/quantities';
import type { Field, Quantity } from '../../core/frame';
import type { Grid } from '../../core/grid';
import { matrixOf, tensorAt } from '../../core/tensor';
import { AXES, axesAlong } from '../../core/vector';
import { tensorFields, tensorQuantities } from '../../physics/order/fields';
import { meshQuantities } from './meshes/quantities';

type Row = readonly [name: string, label: string, unit: string, meaning: string];

const ofKind = (kind: Quantity['kind'], ...rows: Row[]): Quantity[] =>
  rows.map(([name, label, unit, meaning]) => ({ name, label, unit, kind, meaning }));

const [director, order, ...otherTensorQuantities] = tensorQuantities;

export const quantities: readonly Quantity[] = [
  director,
  ...ofKind('vector', ['velocity', 'Velocity', 'm/s', 'The velocity of the fluid.']),
  order,
  ...otherTensorQuantities,
  ...ofKind(
    'scalar',
    [
      'schlieren',
      'Schlieren',
      '',
      'A thin film between crossed polarisers: sin² 2χ, fading with the order in the plane.',
    ],
    ['pressure', 'Pressure', 'Pa', 'The pressure, with the isotropic stresses of the order included.'],
    ['energyDensity', 'Energy density', 'J/m^3', 'Free energy per volume, surface energy included.'],
    ['potential', 'Potential', 'V', 'The electric potential between the electrodes.'],
    ['solid', 'Solid', '', 'Zero in the fluid, else the number of the solid part.'],
  ),
  ...ofKind(
    'series',
    ['energy', 'Free energy', 'J', 'The total free energy, counted from the isotropic phase.'],
    ['bulkEnergy', 'Bulk energy', 'J', 'The Landau expansion.'],
    ['elasticEnergy', 'Elastic energy', 'J', 'The terms in the gradient of Q, chirality included.'],
    ['fieldEnergy', 'Field energy', 'J', 'Bulk alignment, magnetic, dielectric and flexoelectric terms.'],
    ['surfaceEnergy', 'Surface energy', 'J', 'Anchoring of finite strength.'],
    [
      'equilibriumOrder',
      'Equilibrium order',
      '',
      "S0 at the present temperature, at which the material's constants hold.",
    ],
    ['meanOrder', 'Mean order', '', 'S, averaged over the fluid.'],
    ['leastOrder', 'Least order', '', 'The least S in the fluid.'],
    ['greatestBiaxiality', 'Greatest biaxiality', '', 'The greatest in the nematic.'],
    ['meanTilt', 'Mean tilt', 'rad', 'The angle of the director from the x–y plane, averaged over the nematic.'],
    ['nematicShare', 'Nematic share', '', 'The share of the fluid with more than half the order at the transition.'],
    ['aspectRatio', 'Aspect ratio', '', "Long over short axis of the nematic's area, on a grid one cell thick."],
    ['disclinationCount', 'Disclinations', '', 'How many half-integer lines there are, or points in a film.'],
    ['disclinationLength', 'Disclination length', 'm', 'The length of all lines together.'],
    ['conditionNumber', 'Condition number', '', 'On particles, the greatest of the matrix B away from surfaces.'],
    ['correlationLength', 'Correlation length', 'm', 'Where the correlation of Q falls to ½. Only when switched on.'],
    ['structureLength', 'Structure length', 'm', '1/√⟨k²⟩ over the structure factor. Only when switched on.'],
  ),
  ...meshQuantities,
  ...analysisQuantities,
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
): Record<string, Field> {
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

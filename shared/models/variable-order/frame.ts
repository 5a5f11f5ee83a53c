import { defectQuantities } from '../../analysis/field-analyser';
import type { Frame, Quantity } from '../../core/frame';
import { field, series } from '../../core/quantity';
import { AXIS_NAMES, add, dot, length, scale, type Vec3, vectorAt } from '../../core/vector';
import { ledgerQuantities } from '../../solvers/nodes/ledger';
import type { Mesh } from '../../solvers/nodes/mesh';
import type { Scene, State } from './scene';

export const quantities: readonly Quantity[] = [
  field('director', 'Director', 'director', 'The unit vector n.'),
  field('order', 'Order', 'scalar', 'The degree of orientation s, which falls towards 0 in a defect.'),
  field('patch', 'Patch', 'scalar', '1 where the next iteration makes its local sweeps.'),
  field('solid', 'Colloid', 'scalar', 'The number of the colloid, or 0 in the fluid.'),
  ...ledgerQuantities.filter(({ name }) => name !== 'balanceResidual'),
  series('elasticEnergy', 'Elastic energy', 'The part of the energy in gradients of s and n.'),
  series('anchoringEnergy', 'Anchoring energy', "The part of the energy at the colloids' surfaces."),
  series('fieldEnergy', 'Field energy', 'The part of the energy in the electric field.'),
  series('leastOrder', 'Least order', 'The least s at any node outside the colloids.'),
  series('greatestOrder', 'Greatest order', 'The greatest s at any node outside the colloids.'),
  ...AXIS_NAMES.map((name) => series(`core${name.toUpperCase()}`, `Core ${name}`, 'Where the order is least.')),
  series('converged', 'Converged', '1 once an iteration has lowered the energy by less than the tolerance.'),
  ...defectQuantities,
];

/** At the centres of the cells: the mean of s, and the direction of the mean of n weighted by |s|. */
export function fieldsOf({ mesh, colloids, scenario }: Scene, { s, n }: State, patch?: Mesh): Frame['fields'] {
  const count = mesh.cells.length;
  const perCell = mesh.corners.length / count;
  const order = new Float64Array(count);
  const director = new Float64Array(3 * count);
  const marks = new Float32Array(count);
  const { solid } = colloids;
  const headless = scenario.material.director === 'line';
  for (let cell = 0; cell < count; cell++) {
    let sum: Vec3 = [0, 0, 0];
    let here = sum;
    for (let at = cell * perCell; at < (cell + 1) * perCell; at++) {
      const node = mesh.nodes[mesh.corners[at]];
      here = vectorAt(n, node);
      order[cell] += s[node] / perCell;
      sum = add(sum, scale(here, Math.abs(s[node]) * (headless && dot(sum, here) < 0 ? -1 : 1)));
    }
    if (!solid?.[cell]) director.set(length(sum) > 1e-12 ? scale(sum, 1 / length(sum)) : here, 3 * cell);
  }
  for (const cell of patch?.cells ?? []) marks[cell] = 1;
  return {
    director: { components: 3, data: director },
    order: { components: 1, data: order },
    ...(scenario.scheme.kind === 'local-sweeps' && { patch: { components: 1, data: marks } }),
    ...(solid && { solid: { components: 1, data: solid } }),
  };
}

export function orderRange({ mesh, colloids }: Scene, { s }: State): Record<string, number> {
  let [least, greatest] = [Math.max(0, colloids.inside.indexOf(0)), -0.5];
  for (let node = 0; node < s.length; node++) {
    if (colloids.inside[node]) continue;
    if (s[node] < s[least]) least = node;
    greatest = Math.max(greatest, s[node]);
  }
  const [coreX, coreY, coreZ] = mesh.lattice.position(least);
  return { leastOrder: s[least], greatestOrder: greatest, coreX, coreY, coreZ };
}

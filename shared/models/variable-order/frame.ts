import { defectQuantities } from '../../analysis/field-analyser';
import type { Frame, Quantity } from '../../core/frame';
import { checkedFields, quantitiesNamed, type SeriesValues, withoutUnits } from '../../core/quantity';
import { add, dot, length, scale, type Vec3, vectorAt } from '../../core/vector';
import { ledgerQuantities } from '../../solvers/nodes/ledger';
import type { Mesh } from '../../solvers/nodes/mesh';
import type { Scene, State } from './scene';

export const quantities: readonly Quantity[] = withoutUnits([
  ...quantitiesNamed(
    { name: 'director', meaning: 'The unit vector n.' },
    { name: 'order', meaning: 'The degree of orientation s, which falls towards 0 in a defect.' },
    'patch',
    { name: 'solid', label: 'Colloid', meaning: 'The number of the colloid, or 0 in the fluid.' },
  ),
  ...ledgerQuantities.filter(({ name }) => name !== 'balanceResidual'),
  ...quantitiesNamed(
    { name: 'elasticEnergy', meaning: 'The part of the energy in gradients of s and n.' },
    'anchoringEnergy',
    { name: 'fieldEnergy', meaning: 'The part of the energy in the electric field.' },
    { name: 'leastOrder', meaning: 'The least s at any node outside the colloids.' },
    'greatestOrder',
    'coreX',
    'coreY',
    'coreZ',
    'converged',
  ),
  ...defectQuantities,
]);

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
  return checkedFields({
    director: { components: 3, data: director },
    order: { components: 1, data: order },
    ...(scenario.scheme.kind === 'local-sweeps' && { patch: { components: 1, data: marks } }),
    ...(solid && { solid: { components: 1, data: solid } }),
  });
}

export function orderRange({ mesh, colloids }: Scene, { s }: State): SeriesValues {
  let [least, greatest] = [Math.max(0, colloids.inside.indexOf(0)), -0.5];
  for (let node = 0; node < s.length; node++) {
    if (colloids.inside[node]) continue;
    if (s[node] < s[least]) least = node;
    greatest = Math.max(greatest, s[node]);
  }
  const [coreX, coreY, coreZ] = mesh.lattice.position(least);
  return { leastOrder: s[least], greatestOrder: greatest, coreX, coreY, coreZ };
}

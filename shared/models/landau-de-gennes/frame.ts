import { defectQuantities } from '../../analysis/field-analyser';
import type { Frame, Quantity } from '../../core/frame';
import { cellCount } from '../../core/grid';
import { field, series } from '../../core/quantity';
import { eigenvalues, Q_COMPONENTS, tensor } from '../../core/tensor';
import { tensorFields, tensorQuantities } from '../../physics/order/fields';
import { ledgerQuantities } from '../../solvers/nodes/ledger';
import type { Scene } from './scene';

export const quantities: readonly Quantity[] = [
  ...tensorQuantities,
  field('solid', 'Outside', 'scalar', '1 outside the droplet.'),
  ...ledgerQuantities,
  series('elasticEnergy', 'Elastic energy', 'The part of the energy in gradients.'),
  series('surfaceEnergy', 'Surface energy', "The part of the energy at a droplet's surface."),
  series('meanOrder', 'Mean order', 'The order S, averaged over the nodes.'),
  series('leastEigenvalue', 'Least eigenvalue', 'Of Q, at any node. Molecules cannot take it below −1/3.'),
  series('greatestEigenvalue', 'Greatest eigenvalue', 'Of Q, at any node. Molecules cannot take it above 2/3.'),
  series('leastMargin', 'Margin to the bounds', 'How far every eigenvalue lies inside (−1/3, 2/3).'),
  series('auxiliaryDrift', 'Drift of r', 'The most by which the quadratised r differs from its formula.'),
  series('newtonIterations', 'Newton iterations', 'How many the last step took.'),
  ...defectQuantities,
];

/** A 2 × 2 tensor S(nn − I/2) has the largest eigenvalue S/2, where a 3 × 3 one has 2S/3. */
const orderPerEigenvalue = ({ components }: Scene): number => (components.length === 2 ? 2 : 1.5);

/** Q at the centres of the cells, as the mean of their corners. */
export function fieldsOf(scene: Scene, q: Float64Array): Frame['fields'] {
  const { mesh, components, scenario } = scene;
  const count = cellCount(mesh.lattice.grid);
  const perCell = mesh.corners.length / mesh.cells.length;
  const [centred, solid] = [new Float64Array(Q_COMPONENTS * count), new Float32Array(count).fill(1)];
  for (const [index, cell] of mesh.cells.entries()) {
    if (mesh.fill[index] < 0.5) continue;
    solid[cell] = 0;
    for (let at = index * perCell; at < (index + 1) * perCell; at++) {
      for (let c = 0; c < components.length; c++) {
        centred[Q_COMPONENTS * cell + components[c]] += q[c * mesh.size + mesh.corners[at]] / perCell;
      }
    }
  }
  const { biaxiality, order, ...rest } = tensorFields(centred, solid);
  return {
    ...rest,
    order: { ...order, data: order.data.map((value) => (value * orderPerEigenvalue(scene)) / 1.5) },
    ...(components.length === Q_COMPONENTS && { biaxiality }),
    ...(scenario.geometry.droplet && { solid: { components: 1, data: solid } }),
  };
}

/** Measured on the nodes, where the solver holds Q. */
export function spectrumOf(scene: Scene, q: Float64Array): Record<string, number> {
  const { mesh, components } = scene;
  let least = Infinity;
  let greatest = -Infinity;
  let sum = 0;
  let volume = 0;
  for (let point = 0; point < mesh.size; point++) {
    const [high, , low] = eigenvalues(tensor((i) => q[components.indexOf(i) * mesh.size + point] ?? 0));
    [least, greatest] = [Math.min(least, low), Math.max(greatest, high)];
    sum += mesh.mass[point] * high;
    volume += mesh.mass[point];
  }
  return {
    meanOrder: (orderPerEigenvalue(scene) * sum) / volume,
    leastEigenvalue: least,
    greatestEigenvalue: greatest,
    ...(components.length === Q_COMPONENTS && { leastMargin: Math.min(least + 1 / 3, 2 / 3 - greatest) }),
  };
}

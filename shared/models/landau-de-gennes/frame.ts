import { defectQuantities } from '../../analysis/field-analyser';
import type { Frame, Quantity } from '../../core/frame';
import { cellCount } from '../../core/grid';
import { checkedFields, checkedSeries, quantitiesNamed, type SeriesValues, withoutUnits } from '../../core/quantity';
import { eigenvalues, Q_COMPONENTS, tensor } from '../../core/tensor';
import { tensorFields, tensorQuantities } from '../../physics/order/fields';
import { ledgerQuantities } from '../../solvers/nodes/ledger';
import type { Scene } from './scene';

export const quantities: readonly Quantity[] = withoutUnits([
  ...tensorQuantities,
  ...quantitiesNamed({ name: 'solid', label: 'Outside', meaning: '1 outside the droplet.' }),
  ...ledgerQuantities,
  ...quantitiesNamed(
    { name: 'elasticEnergy', meaning: 'The part of the energy in gradients.' },
    { name: 'surfaceEnergy', meaning: "The part of the energy at a droplet's surface." },
    { name: 'meanOrder', meaning: 'The order S, averaged over the nodes.' },
    'leastEigenvalue',
    'greatestEigenvalue',
    'leastMargin',
    'auxiliaryDrift',
    'newtonIterations',
  ),
  ...defectQuantities,
]);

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
  return checkedFields({
    ...rest,
    order: { ...order, data: order.data.map((value) => (value * orderPerEigenvalue(scene)) / 1.5) },
    ...(components.length === Q_COMPONENTS && { biaxiality }),
    ...(scenario.geometry.droplet && { solid: { components: 1, data: solid } }),
  });
}

/** Measured on the nodes, where the solver holds Q. */
export function spectrumOf(scene: Scene, q: Float64Array): SeriesValues {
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
  return checkedSeries({
    meanOrder: (orderPerEigenvalue(scene) * sum) / volume,
    leastEigenvalue: least,
    greatestEigenvalue: greatest,
    ...(components.length === Q_COMPONENTS && { leastMargin: Math.min(least + 1 / 3, 2 / 3 - greatest) }),
  });
}

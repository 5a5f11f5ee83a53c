import type { Assets } from '../../core/assets';
import { boxSize } from '../../core/box';
import { InputError, type Problem } from '../../core/errors';
import type { Frame } from '../../core/frame';
import { cellCentre, cellCount, forEachCell, type Grid } from '../../core/grid';
import { checkedFields, checkedSeries } from '../../core/quantity';
import { Q_COMPONENTS } from '../../core/tensor';
import { seededRandom } from '../../numerics/random';
import { buildSolids, type Solids } from '../../physics/geometry/solids';
import { fromDirector } from '../../physics/order/fields';
import { gridOf } from '../../scenario/boundaries';
import { compileFormula } from '../../scenario/formula';
import { hasSolids } from '../../solvers/lattice/flow-scales';
import { solidField } from '../../solvers/lattice/readings';
import type { Plan } from '../../solvers/model';
import { initialDirector } from '../../solvers/starts/initial-director';
import { freeEnergyOf } from './free-energy';
import { orderFields } from './quantities';
import { takeSavedTensor } from './saved-tensor';
import type { QTensorScenario } from './schema';

/** What takes the whole grid to work out. */
export interface Scene {
  readonly assets: Assets;
  readonly solids?: Solids;
  /** The starting Q, zero in solids. */
  readonly q: Float64Array;
  /** What was lost of the tensor in `initial.file`. */
  readonly fileWarnings: readonly Problem[];
}

function startingOrders({ initial, units }: QTensorScenario, grid: Grid, equilibrium: number): Float64Array {
  const shareAt = compileFormula(initial.order ?? 1, 'initial.order', boxSize(grid), units === 'reduced');
  const orders = new Float64Array(cellCount(grid));
  forEachCell(grid, (cell, i, j, k) => {
    const share = shareAt(cellCentre(grid, i, j, k));
    if (share < -0.5 || share > 1 + 1e-9) {
      const message = `It is ${Number(share.toPrecision(3))} in cell (${i}, ${j}, ${k}). Keep this share of the equilibrium order between −0.5 and 1.`;
      throw InputError.at('initial.order', message);
    }
    orders[cell] = share * equilibrium;
  });
  return orders;
}

function addGaussianNoise(q: Float64Array, deviation: number, seed: number): void {
  const random = seededRandom(seed);
  for (let at = 0; at < q.length; at++) {
    q[at] += deviation * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  }
}

export function buildScene(scenario: QTensorScenario, assets: Assets): Scene {
  const grid = gridOf(scenario);
  const { order } = freeEnergyOf(scenario);
  const { noise } = scenario.initial;
  const solids = hasSolids(scenario) ? buildSolids(scenario.geometry, grid, assets) : undefined;
  const q = fromDirector(initialDirector(scenario, grid, assets), startingOrders(scenario, grid, order));
  const fileWarnings = takeSavedTensor(q, scenario, assets, order);
  if (noise) addGaussianNoise(q, noise.amplitude * order, noise.seed);
  solids?.owner.forEach((part, cell) => {
    if (part) q.fill(0, Q_COMPONENTS * cell, Q_COMPONENTS * (cell + 1));
  });
  return { assets, solids, q, fileWarnings };
}

export function withFileWarnings<Planned extends Pick<Plan, 'warnings'>>(plan: Planned, scene: Scene): Planned {
  return { ...plan, warnings: [...plan.warnings, ...scene.fileWarnings] };
}

export function preview(scenario: QTensorScenario, assets: Assets): { frame: Frame; warnings: readonly Problem[] } {
  const scene = buildScene(scenario, assets);
  const grid = gridOf(scenario);
  const { order } = freeEnergyOf(scenario);
  const fields = checkedFields({
    ...orderFields(Float32Array.from(scene.q), grid, order, scene.solids?.owner),
    ...solidField(scene),
  });
  return {
    frame: { time: 0, grid, fields, values: checkedSeries({ equilibriumOrder: order }) },
    warnings: [...(scene.solids?.warnings ?? []), ...scene.fileWarnings],
  };
}

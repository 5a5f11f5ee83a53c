import type { ComputeOptions } from '../../compute/platform';
import { InputError, type Problem } from '../../core/errors';
import { facesOf, gridOf } from '../../scenario/boundaries';
import type { Plan } from '../../solvers/model';
import { hasFreeFace } from '../../solvers/nodes/faces';
import { NodeLattice } from '../../solvers/nodes/mesh';
import { backendWarnings, checkMemory, stepFor } from '../../solvers/serial-plan';
import { radiusOf } from './droplet';
import { componentsOf, depthOf, landauOf, potentialOf } from './material';
import type { LandauDeGennesScenario } from './schema';
import { stabilisedStiffness } from './schemes/linearised';

/** Seconds for one component at one node in one step, from `mesogen bench`. */
const COST = { linear: 1.5e-7, consistent: 5e-7, newton: 1.5e-6, bingham: 2.5e-6 };
const BYTES = { node: 250, component: 200, block: 16 };
const rounded = (value: number): number => Number(value.toPrecision(3));

function refusals(scenario: LandauDeGennesScenario, lattice: NodeLattice): Problem[] {
  const { material, scheme, geometry, boundaries, numerics } = scenario;
  const { droplet } = geometry;
  const problems: Problem[] = [];
  const refuse = (path: string, message: string): number => problems.push({ path, message });
  if (material.bulk.kind !== 'quartic') {
    if (scheme.kind !== 'convex-splitting') {
      refuse('scheme.kind', 'A linear scheme could step past the bounds of this potential. Use convex-splitting.');
    }
    if (material.tensor === '2x2') refuse('material.tensor', 'This potential is one of 3 × 3 tensors. Use "3x3".');
  } else if (scheme.kind === 'quadratised' && (scheme.offset ?? Infinity) <= depthOf(material)) {
    refuse('scheme.offset', `r would not be real at the minimum. Use more than ${rounded(depthOf(material))}.`);
  }
  if (scheme.kind === 'linear-sequential' && (material.l2 !== 0 || droplet || numerics.stencil === 'cells')) {
    refuse('scheme.kind', 'L2, a droplet and the cell stencil need all components at once. Use linear-coupled.');
  }
  const leastRatio = droplet || hasFreeFace(boundaries) ? -0.6 : -1;
  if (material.l2 < 0 && material.l2 <= leastRatio * material.l1) {
    refuse('material.l2', `The elastic energy would have no minimum. Use more than ${leastRatio} times L1.`);
  }
  for (const { path, condition } of facesOf(boundaries)) {
    if (material.l2 === 0 || condition.kind !== 'wall' || condition.anchoring.kind !== 'zero-gradient') continue;
    refuse(`${path}.anchoring`, 'With L2, this model cannot mirror Q at a wall. Use "free", or the model q-tensor.');
  }
  if (droplet && lattice.axes.length < 2) {
    refuse('geometry.droplet', 'A droplet needs two or three dimensions. Give more cells.');
  } else if (droplet) {
    const [least, most] = [2 * lattice.grid.spacing, radiusOf({ ...droplet, radius: undefined }, lattice)];
    const radius = radiusOf(droplet, lattice);
    if (radius < least || radius > most * (1 + 1e-9)) {
      refuse(
        'geometry.droplet.radius',
        `It must span two cells and fit the box. Use ${rounded(least)} to ${rounded(most)}.`,
      );
    }
  }
  return problems;
}

/** The length over which the order heals, and the fastest rate at which the bulk potential alone moves Q. */
function bulkScales({ material }: LandauDeGennesScenario): { order: number; coreSize: number; rate: number } {
  const { order, concavity } = potentialOf(material);
  const { bulk, l1, mobility } = material;
  if (bulk.kind !== 'quartic') return { order, coreSize: Math.sqrt(l1 / concavity), rate: mobility * concavity };
  const { a, b, c } = landauOf(material);
  const curvature = Math.abs(a) + Math.abs(b) * order + (material.tensor === '2x2' ? (c * order ** 2) / 2 : 0);
  return { order, coreSize: Math.sqrt(l1 / (concavity || curvature)), rate: mobility * curvature };
}

function stepWarnings(scenario: LandauDeGennesScenario, step: number, rate: number): Problem[] {
  const { scheme, material } = scenario;
  const warn = (message: string): Problem[] => [{ path: 'scheme.timeStep', message }];
  const concave = material.mobility * potentialOf(material).concavity;
  if (scheme.kind === 'convex-splitting') {
    if (scheme.order === 1 || concave * step <= 2) return [];
    return warn(`BDF2 has its energy law only up to a step of ${rounded(2 / concave)}. Shorten it, or use order 1.`);
  }
  if (scheme.kind === 'linear-stabilised') {
    const slowing = 1 + 0.5 * material.mobility * step * stabilisedStiffness(material, scheme.stabilisation);
    return slowing > 1.5
      ? warn(`Stabilisation slows all motion ${rounded(slowing)} times. Shorten it for true times.`)
      : [];
  }
  if (rate * step <= 2) return [];
  return warn(`The order relaxes within one step, so it may ring or grow. Use at most ${rounded(2 / rate)}.`);
}

export function planRun(scenario: LandauDeGennesScenario, compute: ComputeOptions): Plan & { readonly step: number } {
  const { material, scheme, run } = scenario;
  const grid = gridOf(scenario);
  const lattice = new NodeLattice(grid);
  const problems = refusals(scenario, lattice);
  if (problems.length > 0) throw new InputError(problems);
  const step = stepFor(scenario, scheme.timeStep, 'scheme.timeStep');
  const { order, coreSize, rate } = bulkScales(scenario);
  const count = componentsOf(material).length;
  const newtonCost = material.bulk.kind === 'bingham' ? COST.bingham : COST.newton;
  const linearCost = 'mass' in scheme && scheme.mass === 'consistent' ? COST.consistent : COST.linear;
  const warnings = [...backendWarnings(compute), ...stepWarnings(scenario, step, rate)];
  if (order === 0) {
    const message = 'This potential has no nematic minimum, so the order is 0 unless given. Lower the temperature.';
    warnings.push({ path: 'material.bulk', message });
  }
  return {
    grid,
    step,
    serial: true,
    warnings,
    figures: [
      { name: 'timeStep', label: 'Time step', value: step, unit: '' },
      { name: 'bulkOrder', label: 'Bulk order', value: order, unit: '' },
      {
        name: 'coreSize',
        label: 'Core size in cells',
        value: coreSize / grid.spacing,
        unit: '',
        note: 'below about 0.5 the grid holds defects back',
      },
    ].filter(({ value }) => Number.isFinite(value)),
    memoryBytes: checkMemory(lattice.size * (BYTES.node + count * (BYTES.component + count * BYTES.block))),
    threadSeconds:
      lattice.size * count * (run.duration / step) * (scheme.kind === 'convex-splitting' ? newtonCost : linearCost),
  };
}

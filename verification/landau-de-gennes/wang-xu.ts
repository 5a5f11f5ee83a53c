import well from '../../assets/examples/square-well.json';
import type { CaseRun, Check, Simulate, VerifyCase } from '../case';
import { below, near, neverRises, within } from '../checks';
import { finalValues, orderBetween } from '../helpers';
import { fixedAt } from '../node-faces';
import { distance, HEAD, nodeMatrix } from './nodes';

/** The order at which a uniform state comes to rest. */
export async function restingOrder(simulate: Simulate, kind: string, interaction: number): Promise<number> {
  const run = await simulate({
    ...HEAD,
    grid: { cells: [1, 1, 1], spacing: 1 },
    material: { bulk: { kind, interaction } },
    initial: { kind: 'uniaxial', director: [1, 2, 3], order: 0.5 },
    scheme: { kind: 'convex-splitting', timeStep: 1, order: 1 },
    run: { duration: 200, frames: 1 },
  });
  return finalValues(run).meanOrder;
}

/** Passes while every frame's eigenvalues lie strictly inside (−1/3, 2/3). */
export function staysPhysical(label: string, { analyses }: CaseRun): Check {
  const outside = analyses.filter(({ values }) => !(values.leastMargin > 0)).length;
  return near(`${label}: frames with an eigenvalue out of bounds`, outside, 0, 0, 'paper');
}

const bulk: VerifyCase = {
  name: 'wang-xu/bulk-order',
  quick: true,
  run: async (simulate) => [
    near('order at c = 20', await restingOrder(simulate, 'quasi-entropy', 20), 0.629713, 1e-6, 'closed form'),
    near('order at c = 100', await restingOrder(simulate, 'quasi-entropy', 100), 0.938076, 1e-6, 'closed form'),
  ],
};

const rippled = (cells: number, order: number, timeStep: number, size = 0.05) => ({
  ...well,
  grid: { cells: [cells, cells, 1], spacing: 1 / cells },
  material: { ...well.material, bulk: { kind: 'quasi-entropy', interaction: 20 } },
  boundaries: { x: fixedAt(), y: fixedAt() },
  initial: { kind: 'uniaxial', order: `0.629713 + ${size} * sin(2 * pi * x) * sin(2 * pi * y)` },
  scheme: { kind: 'convex-splitting', order, timeStep },
  run: { duration: 0.01, frames: 1 },
});

const convergence: VerifyCase = {
  name: 'wang-xu/convergence',
  quick: false,
  async run(simulate) {
    const reference = await simulate(rippled(64, 2, 3.125e-5));
    const orderOf = async (coarse: object, fine: object): Promise<number> => {
      const error = (run: CaseRun): number => distance(run, reference, (...at) => nodeMatrix(...at).flat());
      return orderBetween(error(await simulate(coarse)), error(await simulate(fine)));
    };
    const checks: Check[] = [];
    for (const order of [1, 2]) {
      const inSpace = (cells: number): object => rippled(cells, order, 0.004 / cells ** (3 - order));
      const inTime = await orderOf(rippled(64, order, 5e-4), rippled(64, order, 2.5e-4));
      checks.push(
        near(`scheme of order ${order}: order in time`, inTime, order, 0.3, 'paper'),
        near(`scheme of order ${order}: order in space`, await orderOf(inSpace(16), inSpace(32)), 2.15, 0.45, 'paper'),
      );
    }
    return checks;
  },
};

const squareWell: VerifyCase = {
  name: 'wang-xu/square-well',
  quick: true,
  async run(simulate) {
    const run = await simulate(well);
    const centre = nodeMatrix(run, 12, 12);
    const iterations = run.analyses.slice(1).map(({ values }) => values.newtonIterations);
    return [
      near('Q11 at the centre', centre[0][0], 0.1581, 0.002, 'independent computation'),
      near('Q22 at the centre', centre[1][1], 0.1581, 0.002, 'independent computation'),
      near('Q33 at the centre', centre[2][2], -0.3161, 0.002, 'independent computation'),
      below('Q12 at the centre', centre[0][1], 1e-3, 'independent computation'),
      near('least eigenvalue at the end', finalValues(run).leastEigenvalue, -0.3284, 0.002, 'independent computation'),
      below('most Newton iterations', Math.max(...iterations), 10, 'independent computation'),
      below('median of the Newton iterations', iterations.sort((a, b) => a - b)[iterations.length / 2], 4, 'paper'),
      staysPhysical('every step', run),
      neverRises('BDF2', run),
    ];
  },
};

const anyStep: VerifyCase = {
  name: 'wang-xu/any-step',
  quick: true,
  async run(simulate) {
    const checks: Check[] = [];
    for (const timeStep of [1, 100]) {
      const scheme = { kind: 'convex-splitting', order: 1, timeStep };
      const run = await simulate({ ...well, scheme, run: { duration: 20 * timeStep, frames: 20 } });
      checks.push(staysPhysical(`step ${timeStep}`, run), neverRises(`step ${timeStep}`, run));
    }
    return checks;
  },
};

const decay: VerifyCase = {
  name: 'wang-xu/decay',
  quick: false,
  async run(simulate) {
    const scenario = rippled(64, 2, 4e-5, 1e-3);
    const material = { ...scenario.material, l2: 0 };
    const run = await simulate({ ...scenario, material, run: { duration: 0.002, frames: 1 } });
    const size = 0.75 * (nodeMatrix(run, 16, 16)[0][0] - nodeMatrix(run, 48, 16)[0][0]);
    return [within('rate', Math.log(1e-3 / size) / 0.002, 25.803 + 8 * Math.PI ** 2 * 6, 0.02, 'closed form')];
  },
};

export const wangXuCases = [bulk, convergence, squareWell, anyStep, decay];

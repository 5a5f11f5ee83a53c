import droplet from '../../assets/examples/molecular-droplet.json';
import { seededRandom } from '../../shared/numerics/random';
import { binghamMoments } from '../../shared/physics/order/potentials/bingham-moments';
import type { Check, VerifyCase } from '../case';
import { below, near, neverRises } from '../checks';
import { momentsByQuadrature } from './sphere-quadrature';
import { restingOrder, staysPhysical } from './wang-xu';

/** b1, b2, then Z and the means of x², y² and x²y². */
const SPOT_VALUES = [
  [0, 0, 4 * Math.PI, 1 / 3, 1 / 3, 1 / 15],
  [-10, -3, 1.3386079122, 0.0538081122, 0.2001561766, 0.0104534332],
  [-50, -10, 0.2906499077, 0.0101115825, 0.0533577953, 0.0005405777],
  [-60, -40, 0.1296360602, 0.0084062055, 0.0126662497, 0.0001065011],
];

function fastMoments(b1: number, b2: number): Float64Array {
  const moments = new Float64Array(6);
  binghamMoments(b1, b2, moments);
  return moments;
}

const moments: VerifyCase = {
  name: 'luo/moments',
  quick: true,
  async run() {
    const random = seededRandom(1);
    const special = [0, -0.125, -5, -29.999999, -30, -30.000001, -100];
    const pairs = [
      ...special.flatMap((b1) => special.map((b2) => [b1, b2])),
      ...Array.from({ length: 4000 }, (_, index) => [0, 0].map(() => -(index % 4 ? 100 : 5) * random())),
    ];
    const exact = momentsByQuadrature(64);
    const errors = pairs.map(([b1, b2]) => {
      const expected = exact(b1, b2);
      return fastMoments(b1, b2).map((value, at) => Math.abs(value - expected[at]));
    });
    const spotErrors = SPOT_VALUES.flatMap(([b1, b2, ...expected]) =>
      [0, 1, 2, 4].map((moment, at) => Math.abs(fastMoments(b1, b2)[moment] - expected[at])),
    );
    return [
      below('largest error of Z', Math.max(...errors.map((error) => error[0])), 7e-8, 'independent computation'),
      below(
        'largest error of a moment',
        Math.max(...errors.map((error) => Math.max(...error.slice(1)))),
        5e-8,
        'independent computation',
      ),
      below('largest error at four tabulated points', Math.max(...spotErrors), 5e-8, 'independent computation'),
    ];
  },
};

const uniformOrder: VerifyCase = {
  name: 'luo/uniform-order',
  quick: true,
  async run(simulate) {
    const checks: Check[] = [];
    for (const [interaction, order] of [
      [11, 0.819305],
      [16, 0.890045],
      [22, 0.924128],
    ]) {
      const measured = await restingOrder(simulate, 'bingham', interaction);
      checks.push(near(`order at c = ${interaction}`, measured, order, 1e-5, 'independent computation'));
    }
    return checks;
  },
};

const ring: VerifyCase = {
  name: 'luo/droplet',
  quick: false,
  async run(simulate) {
    const run = await simulate(droplet);
    const { lines = [] } = run.analyses[run.analyses.length - 1];
    return [
      near('closed lines at c = 16', lines.filter(({ closed }) => closed).length, 1, 0, 'paper'),
      near('open lines at c = 16', lines.filter(({ closed }) => !closed).length, 0, 0, 'paper'),
      staysPhysical('droplet', run),
      neverRises('droplet', run),
    ];
  },
};

export const luoCases = [moments, uniformOrder, ring];

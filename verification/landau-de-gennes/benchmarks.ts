import splitting from '../../assets/examples/defect-splitting.json';
import eightDefects from '../../assets/examples/eight-defects.json';
import droplet from '../../assets/examples/molecular-droplet.json';
import quench from '../../assets/examples/quench-in-a-cube.json';
import well from '../../assets/examples/square-well.json';
import { seededRandom } from '../../shared/numerics/random';
import { binghamMoments } from '../../shared/physics/order/potentials/bingham-moments';
import { type Benchmark, medianSeconds } from '../benchmark';
import { scalingBenchmark } from '../scaling';
import { momentsByQuadrature } from './sphere-quadrature';

const PAIRS = 2000;

const moments: Benchmark = {
  name: 'luo/moments',
  async run({ report }) {
    const b = Float64Array.from({ length: 2 * PAIRS }, seededRandom(1)).map((share) => -100 * share);
    const overPairs = (evaluate: (b1: number, b2: number) => unknown) => (): void => {
      for (let at = 0; at < b.length; at += 2) evaluate(b[at], b[at + 1]);
    };
    const out = new Float64Array(6);
    const [fast, slow] = await medianSeconds(
      overPairs((b1, b2) => binghamMoments(b1, b2, out)),
      overPairs(momentsByQuadrature(32)),
    );
    report('fast moments', (1e6 * fast) / PAIRS, 'µs');
    report('quadrature on 32 × 32 points', (1e6 * slow) / PAIRS, 'µs');
    report('quadrature over fast moments', slow / fast, '×');
  },
};

export const benchmarks = [
  moments,
  scalingBenchmark('relaxation/linear-coupled', eightDefects, 40),
  scalingBenchmark('relaxation/linear-stabilised', { ...quench, grid: { cells: [20, 20, 20], spacing: 0.1 } }, 5),
  scalingBenchmark('relaxation/quadratised', splitting, 40),
  scalingBenchmark('relaxation/quasi-entropy', { ...well, numerics: {} }, 20),
  scalingBenchmark('relaxation/bingham', { ...droplet, grid: { cells: [16, 16, 16], spacing: 1 / 8 } }, 3),
];

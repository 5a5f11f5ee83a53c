import angle from '../../assets/examples/angle-in-a-box.json';
import pair from '../../assets/examples/defect-pair.json';
import type { Benchmark } from '../benchmark';
import { scalingBenchmark } from '../scaling';

export const benchmarks: readonly Benchmark[] = [
  ...['conserving', 'linear', 'bdf2'].map((kind) =>
    scalingBenchmark(`director-flow/${kind}`, { ...pair, scheme: { ...pair.scheme, ...{ kind } } }, 8),
  ),
  scalingBenchmark('director-flow/angle', angle, 20),
];

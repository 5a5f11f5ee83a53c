import colloid from '../../assets/examples/colloid-ring.json';
import point from '../../assets/examples/defect-finds-centre.json';
import type { Benchmark } from '../benchmark';
import { scalingBenchmark } from '../scaling';

export const benchmarks: readonly Benchmark[] = [
  scalingBenchmark('relaxation/alternating', { ...colloid, grid: { cells: [20, 20, 20], spacing: 0.05 } }, 10),
  scalingBenchmark('relaxation/local-sweeps', point, 30),
];

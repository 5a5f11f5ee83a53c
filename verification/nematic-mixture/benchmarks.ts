import sheared from '../../assets/examples/sheared-drop.json';
import type { Benchmark } from '../benchmark';
import { scalingBenchmark } from '../scaling';

export const benchmarks: readonly Benchmark[] = [scalingBenchmark('director-flow/mixture', sheared, 6)];

import type { Benchmark } from './benchmark';
import { sizeBenchmarks } from './commands/sizes';
import { wholeCommands } from './commands/whole';
import { benchmarks as directorFlow } from './director-flow/benchmarks';
import { benchmarks as ericksenLeslie } from './ericksen-leslie/benchmarks';
import { benchmarks as landauDeGennes } from './landau-de-gennes/benchmarks';
import { benchmarks as nematicMixture } from './nematic-mixture/benchmarks';
import { benchmarks as optics } from './optics/benchmarks';
import { benchmarks as tensorGrid } from './q-tensor/grid-benchmarks';
import { meshBenchmarks } from './q-tensor/mesh-benchmarks';
import { particleBenchmarks } from './q-tensor/particle-benchmarks';
import { benchmarks as variableOrder } from './variable-order/benchmarks';

/** Every benchmark of `mesogen bench`, by model. */
export const allBenchmarks: readonly Benchmark[] = [
  ...ericksenLeslie,
  ...tensorGrid,
  ...meshBenchmarks,
  ...particleBenchmarks,
  ...landauDeGennes,
  ...variableOrder,
  ...directorFlow,
  ...nematicMixture,
  ...optics,
  ...wholeCommands,
  ...sizeBenchmarks,
];

import type { GridProgram } from '../../compute/program';
import type { Pacer } from '../../solvers/lattice/pace';
import type { Scene } from './anchoring';
import type { DirectorPlan } from './plan';
import type { DirectorProgram } from './program';
import type { EricksenLeslieScenario } from './schema';

/** A compiled program with all that it was made from: what starting, stepping, measuring and saving share. */
export interface Engine {
  readonly scenario: EricksenLeslieScenario;
  readonly plan: DirectorPlan;
  readonly scene: Scene;
  readonly fields: DirectorProgram;
  readonly program: GridProgram;
  readonly pacer: Pacer;
}

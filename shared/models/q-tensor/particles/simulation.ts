import { type Problem, RunError } from '../../../core/errors';
import { BEFORE_START } from '../../../solvers/lattice/parameters';
import type { Plan, Task } from '../../../solvers/model';
import { type Goal, type Preparation, paced, startUp } from '../../../solvers/pace';
import { frankConstants } from '../free-energy';
import { MeshSimulation } from '../meshes/simulation';
import type { ParticleSolver } from './solver';

/** A minimisation's steps grow to this many times the decay time of the longest wave. */
const LONGEST_DESCENT = 4;
const DESCENT_GROWTH = 1.3;

/** Adds `initial.minimise` and `initial.relaxFor` to the way that meshes run. */
export class ParticleSimulation extends MeshSimulation {
  private readonly warnings: Problem[];

  constructor(
    plan: Plan,
    private readonly particles: ParticleSolver,
  ) {
    const warnings = [...plan.warnings, ...(particles.setting.scene.solids?.warnings ?? [])];
    super(particles.setting.scenario, { ...plan, warnings }, particles);
    this.warnings = warnings;
  }

  override async start(task?: Task): Promise<void> {
    const preparation: Preparation = {
      minimise: async (goal, part) => {
        await paced(this.descent(goal), part);
        return [];
      },
      relax: (duration, part) => paced(this.relaxation(duration), part),
    };
    try {
      await startUp(this.particles.setting.scenario.initial, preparation, task);
    } catch (error) {
      throw error instanceof RunError ? new RunError(`While the starting state relaxed, ${error.message}`) : error;
    }
  }

  private *descent({ tolerance, maxIterations }: Goal): Iterator<number> {
    const { pace, cloud } = this.particles.setting;
    const { energy, transport, softest } = pace;
    const torqueUnit = Math.max(...frankConstants(energy, energy.order)) / cloud.grid.spacing ** 2;
    let step = pace.longestStepAt(BEFORE_START);
    let first = 0;
    let least = Infinity;
    for (let iteration = 0; iteration < maxIterations; iteration++) {
      const force = this.particles.descend(step);
      const torque = (Math.SQRT2 * energy.order * force) / torqueUnit;
      // A uniform start feels its surfaces only after a step.
      if (torque <= tolerance && iteration > 0) return;
      step = Math.min(DESCENT_GROWTH * step, LONGEST_DESCENT / (transport.mobility * softest));
      if (torque > first) first = least = torque;
      least = Math.min(least, torque);
      yield Math.max(
        iteration / maxIterations,
        first > tolerance ? Math.log(first / least) / Math.log(first / tolerance) : 0,
      );
    }
    const message = `The torque was still ${Number(least.toPrecision(2))} after ${maxIterations} iterations. Allow more, or raise the tolerance.`;
    this.warnings.push({ path: 'initial.minimise', message });
  }

  private *relaxation(duration: number): Iterator<number> {
    const longest = this.particles.setting.pace.longestStepAt(BEFORE_START);
    let left = duration;
    let step = longest;
    while (left > 1e-9 * duration) {
      const { taken, next } = this.particles.relax(Math.min(step, longest, left));
      left -= taken;
      step = next;
      yield 1 - left / duration;
    }
  }
}

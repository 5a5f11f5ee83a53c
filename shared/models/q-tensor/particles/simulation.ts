import { type Problem, RunError } from '../../../core/errors';
import { BEFORE_START } from '../../../solvers/lattice/parameters';
import type { Checkpoint, Plan, Task } from '../../../solvers/model';
import type { Counters } from '../../../solvers/pace';
import {
  countersFrom,
  freshStart,
  type Goal,
  isPartlyStarted,
  type Preparation,
  paced,
  startProgressOf,
  startUp,
  withStartProgress,
} from '../../../solvers/pace';
import { frankConstants } from '../free-energy';
import { MeshSimulation } from '../meshes/simulation';
import type { ParticleSolver } from './solver';

/** A minimisation's steps grow to this many times the decay time of the longest wave. */
const LONGEST_DESCENT = 4;
const DESCENT_GROWTH = 1.3;

/** Adds `initial.minimise` and `initial.relaxFor` to the way that meshes run. */
export class ParticleSimulation extends MeshSimulation {
  private progress = freshStart();
  private readonly warnings: Problem[];

  constructor(
    plan: Plan,
    private readonly particles: ParticleSolver,
  ) {
    const warnings = [...plan.warnings, ...(particles.setting.scene.solids?.warnings ?? [])];
    super(particles.setting.scenario, { ...plan, warnings }, particles);
    this.warnings = warnings;
  }

  get partlyStarted(): boolean {
    return isPartlyStarted(this.progress);
  }

  override async start(task?: Task): Promise<void> {
    const preparation: Preparation = {
      minimise: async (goal, counters, part) => {
        let warnings: Problem[] | undefined;
        await paced(
          this.descent(goal, counters, (found) => {
            warnings = found;
          }),
          part,
        );
        return warnings;
      },
      relax: (duration, counters, part) => paced(this.relaxation(duration, counters), part),
    };
    try {
      await startUp(this.particles.setting.scenario.initial, preparation, this.progress, task);
    } catch (error) {
      throw error instanceof RunError ? new RunError(`While the starting state relaxed, ${error.message}`) : error;
    }
    if (this.progress.stage === 'done') this.warnings.push(...this.progress.warnings);
  }

  override async save(): Promise<Checkpoint> {
    const checkpoint = await super.save();
    return this.partlyStarted ? withStartProgress(checkpoint, this.progress) : checkpoint;
  }

  override async restore(checkpoint: Checkpoint): Promise<void> {
    await super.restore(checkpoint);
    this.progress = startProgressOf(checkpoint);
  }

  private *descent(goal: Goal, counters: Counters, onEnd: (warnings: Problem[]) => void): Iterator<number> {
    const { tolerance, maxIterations } = goal;
    const { pace, cloud } = this.particles.setting;
    const { energy, transport, softest } = pace;
    const torqueUnit = Math.max(...frankConstants(energy, energy.order)) / cloud.grid.spacing ** 2;
    const now = countersFrom(counters, {
      iteration: 0,
      step: pace.longestStepAt(BEFORE_START),
      first: 0,
      least: Infinity,
    });
    while (now.iteration < maxIterations) {
      const force = this.particles.descend(now.step);
      const torque = (Math.SQRT2 * energy.order * force) / torqueUnit;
      // A uniform start feels its surfaces only after a step.
      if (torque <= tolerance && now.iteration > 0) return onEnd([]);
      now.step = Math.min(DESCENT_GROWTH * now.step, LONGEST_DESCENT / (transport.mobility * softest));
      if (torque > now.first) Object.assign(now, { first: torque, least: torque });
      now.least = Math.min(now.least, torque);
      const share = now.first > tolerance ? Math.log(now.first / now.least) / Math.log(now.first / tolerance) : 0;
      yield Math.max(now.iteration++ / maxIterations, share);
    }
    const message = `The torque was still ${Number(now.least.toPrecision(2))} after ${maxIterations} iterations. Allow more, or raise the tolerance.`;
    onEnd([{ path: 'initial.minimise', message }]);
  }

  private *relaxation(duration: number, counters: Counters): Iterator<number> {
    const longest = this.particles.setting.pace.longestStepAt(BEFORE_START);
    const now = countersFrom(counters, { left: duration, step: longest });
    while (now.left > 1e-9 * duration) {
      const { taken, next } = this.particles.relax(Math.min(now.step, longest, now.left));
      now.left -= taken;
      now.step = next;
      yield 1 - now.left / duration;
    }
  }
}

import { openProgram } from '../../compute/open';
import type { Device } from '../../compute/platform';
import type { Problem } from '../../errors';
import { advance, clockAtStart, timeOf } from '../../lattice/clock';
import { flowSequence } from '../../lattice/flow';
import { Pacer } from '../../lattice/pace';
import { potentialSequence } from '../../lattice/potential';
import type { Frame } from '../frame';
import type { Checkpoint, Plan, Simulation, SimulationContext, Task } from '../model';
import { restore, save } from './checkpoint';
import { checkForDivergence } from './divergence';
import type { Engine } from './engine';
import { measure } from './measure';
import { planRun } from './plan';
import { buildProgram, STEP_AT_REST, STEP_IN_FLOW } from './program';
import { buildScene } from './scene';
import type { EricksenLeslieScenario } from './schema';
import { start } from './start';

/** The potential is to settle this many times faster than the field can turn the director. */
const POTENTIAL_LEAD = 50;

export async function openEngine(scenario: EricksenLeslieScenario, context: SimulationContext): Promise<Engine> {
  const plan = planRun(scenario, context.compute);
  const scene = buildScene(scenario, context.assets);
  const fields = buildProgram(scenario, plan.steps, scene);
  const program = await openProgram(context.platform, context.compute, fields.builder.spec(scene.solids?.owner));
  try {
    fields.builder.fill(program);
  } catch (error) {
    program.dispose();
    throw error;
  }
  return { scenario, plan, scene, fields, program, pacer: new Pacer(program) };
}

/** The kernels of one director step and its flow steps, after an even or an odd number of flow steps. */
export function coupledStep({ fields, plan }: Pick<Engine, 'fields' | 'plan'>, parity: number): string[] {
  const pairs = POTENTIAL_LEAD * plan.fieldMotion * (fields.potential?.pairsPerFold ?? 0);
  const potential = potentialSequence(fields.potential ? Math.max(1, pairs) : 0);
  if (!fields.flow) return [...STEP_AT_REST, ...potential];
  return [...STEP_IN_FLOW, ...flowSequence(parity, plan.steps.interval), ...potential];
}

export class DirectorSimulation implements Simulation {
  private clock = clockAtStart();
  private startWarnings: readonly Problem[] = [];
  private lastGoodTime = 0;
  private readonly sequences: readonly (readonly string[])[];

  constructor(private readonly engine: Engine) {
    this.sequences = [0, 1].map((parity) => coupledStep(engine, parity));
  }

  get device(): Device {
    return this.engine.program.device;
  }

  get plan(): Plan {
    const { grid, figures, warnings, memoryBytes, threadSeconds } = this.engine.plan;
    const all = [...warnings, ...(this.engine.scene.solids?.warnings ?? []), ...this.startWarnings];
    return { grid, figures, warnings: all, memoryBytes, threadSeconds };
  }

  get time(): number {
    return timeOf(this.engine, this.clock);
  }

  get steps(): Record<string, number> {
    return { flow: this.clock.flowSteps, director: this.clock.directorSteps };
  }

  async start(task?: Task): Promise<void> {
    this.startWarnings = await start(this.engine, task);
  }

  async restore(checkpoint: Checkpoint): Promise<void> {
    this.clock = await restore(this.engine, checkpoint);
    this.lastGoodTime = checkpoint.time;
  }

  advanceTo(time: number, task?: Task): Promise<void> {
    return advance(this.engine, this.clock, this.sequences, time, task);
  }

  async readFrame(): Promise<Frame> {
    const frame = await measure(this.engine, this.time);
    await checkForDivergence(this.engine, frame, this.lastGoodTime);
    this.lastGoodTime = frame.time;
    return frame;
  }

  save(): Promise<Checkpoint> {
    return save(this.engine, this.clock);
  }

  dispose(): void {
    this.engine.program.dispose();
  }
}

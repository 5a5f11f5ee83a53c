import { z } from 'zod';
import type { GridProgram } from '../../compute/program';
import type { Drive } from '../../scenario/drive';
import type { Task } from '../model';
import { rampedLevel } from './inlet-ramp';
import type { Pacer } from './pace';
import { parametersWith } from './parameters';
import type { Steps } from './steps';

/** Time is counted in whole director steps from the last change of step size, so that it carries no round-off. */
export const clockSchema = z.object({
  origin: z.number(),
  stepsSinceOrigin: z.int(),
  flowSteps: z.int(),
  directorSteps: z.int(),
});

export type Clock = z.infer<typeof clockSchema>;

/** What the clock needs of a model's engine. */
export interface Stepping {
  readonly scenario: { readonly drive: Drive; readonly run: { readonly duration: number; readonly frames: number } };
  readonly plan: { readonly steps: Steps };
  readonly fields: { readonly flow?: object };
  readonly program: GridProgram;
  readonly pacer: Pacer;
}

export const clockAtStart = (): Clock => ({ origin: 0, stepsSinceOrigin: 0, flowSteps: 0, directorSteps: 0 });

export const directorStepOf = ({ plan: { steps } }: Pick<Stepping, 'plan'>): number =>
  steps.interval * steps.units.time;

export const timeOf = (engine: Stepping, clock: Clock): number =>
  Number((clock.origin + clock.stepsSinceOrigin * directorStepOf(engine)).toPrecision(14));

/** Steps to the boundary nearest `time`. `sequences` holds one step's kernels after an even and an odd flow step. */
export async function advance(
  engine: Stepping,
  clock: Clock,
  sequences: readonly (readonly string[])[],
  time: number,
  task?: Task,
): Promise<void> {
  const { scenario, plan, fields, program, pacer } = engine;
  const { interval, inletRamp } = plan.steps;
  const duration = directorStepOf(engine);
  const step = (): void => {
    const midpoint = clock.origin + (clock.stepsSinceOrigin + 0.5) * duration;
    const inletLevel = inletRamp ? rampedLevel(scenario.drive.waveforms.inlets, midpoint, inletRamp) : undefined;
    program.setParameters(parametersWith(scenario.drive, midpoint, { TIME_STEP: interval, INLET_LEVEL: inletLevel }));
    program.dispatch(sequences[clock.flowSteps % 2]);
    clock.stepsSinceOrigin++;
    clock.directorSteps++;
    if (fields.flow) clock.flowSteps += interval;
  };
  await pacer.run(Math.round((time - timeOf(engine, clock)) / duration), step, task);
}

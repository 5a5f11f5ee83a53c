import type { GridProgram, Total } from '../../../compute/program';
import type { Drive } from '../../../scenario/drive';
import { type Parameters, parametersWith } from '../parameters';
import { chebyshevStages } from './chebyshev';
import type { LongProgram } from './program';

/** The pressure's rate is renewed this much more slowly than the velocity's, since it feeds the lattice's sound more. */
const PRESSURE_SHARE = 0.22;

/** What it takes to queue work. */
export interface Queue {
  readonly program: GridProgram;
  readonly long: LongProgram;
  readonly drive: Drive;
  /** Whether the fluid moves. It does not while the starting state relaxes. */
  readonly flows: boolean;
}

/** One step, in the lattice's unit of time. */
export interface Step {
  readonly length: number;
  readonly stages: number;
  /** The time in seconds for the drives, at a share of the step. */
  timeAt(share: number): number;
  /** The time over which the rates are measured. It is longer than a step that was cut short to land on a frame. */
  readonly rateTime: number;
  readonly blend: number;
  readonly smoothing: number;
}

/** With the order as it stands: brings the potentials and the flow up to it, and totals the squares for the controller. */
function follow({ program, long, drive, flows }: Queue, time: number, values: Parameters): Promise<Total[]> {
  const { parts } = long;
  const parameters = parametersWith(drive, time, values);
  program.setParameters(parameters);
  program.dispatch(parts.end);
  for (const [index, { step, momentum }] of long.sweeps.entries()) {
    program.setParameters(parametersWith(drive, time, { EXTRA_SWEEP_STEP: step, EXTRA_SWEEP_MOMENTUM: momentum }));
    program.dispatch(parts.sweeps[index % 2]);
  }
  program.setParameters(parameters);
  program.dispatch(parts.afterSweeps);
  if (!flows) return program.totals(long.squaresAtRest);
  program.dispatch(parts.iterate);
  for (const solve of long.solves()) program.solveCoarse(solve);
  program.dispatch(parts.track);
  return program.totals(long.squares);
}

export function queueStep(queue: Queue, step: Step): Promise<Total[]> {
  const { program, long, drive, flows } = queue;
  const { length, stages, rateTime, blend, smoothing } = step;
  program.setParameters(parametersWith(drive, step.timeAt(0), { LOOK_AHEAD: length }));
  program.dispatch(long.parts.begin);
  for (const [index, { mu, nu, rate, firstRate, from, to }] of chebyshevStages(stages).entries()) {
    const values = {
      TIME_STEP: ((to - from) * length) / long.wallSteps,
      IS_FIRST_STAGE: Number(index === 0),
      STAGE_MU: mu,
      STAGE_NU: nu,
      STAGE_RATE: rate * length,
      STAGE_FIRST_RATE: firstRate * length,
    };
    program.setParameters(parametersWith(drive, step.timeAt(from), values));
    // Both fields hold the start at first, so the stages can begin in whichever makes them end in the state.
    program.dispatch((flows ? long.stages : long.stagesAtRest)[(stages + index) % 2]);
  }
  const gains = {
    LOOK_AHEAD: length,
    RATE_GAIN: 1 / rateTime,
    FLOW_RATE_GAIN: smoothing / rateTime,
    PRESSURE_RATE_GAIN: (PRESSURE_SHARE * smoothing) / rateTime,
    FLOW_RATE_KEPT: 1,
    BLEND: blend,
  };
  return follow(queue, step.timeAt(1), gains);
}

/** One round towards the flow that the order drives as it stands. Each round carries on the share `momentum` of the last. */
export function queueSettling(queue: Queue, time: number, momentum: number, blend: number): Promise<Total[]> {
  const values = {
    LOOK_AHEAD: momentum,
    FLOW_RATE_GAIN: 1,
    PRESSURE_RATE_GAIN: 1,
    FLOW_RATE_KEPT: momentum,
    BLEND: blend,
  };
  queue.program.setParameters(parametersWith(queue.drive, time, values));
  queue.program.dispatch(queue.long.parts.begin);
  return follow(queue, time, values);
}

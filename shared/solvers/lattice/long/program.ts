import flowSource from '../../../../shaders/long-steps/flow.wgsl?raw';
import orderSource from '../../../../shaders/long-steps/order.wgsl?raw';
import potentialSource from '../../../../shaders/long-steps/potential.wgsl?raw';
import { type CoarseSolve, UNIFORM_AXIS } from '../../../compute/coarse';
import type { FieldSlot } from '../../../compute/program';
import { cellCount } from '../../../core/grid';
import { facesOf } from '../../../scenario/boundaries';
import { type ProgramBuilder, wgsl } from '../builder';
import type { FlowFields } from '../flow';
import type { FlowScenario } from '../flow-scales';
import type { Potential } from '../potential';
import type { Steps } from '../steps';
import { chebyshevSweeps, type Sweep } from './chebyshev';
import { holdsPressure } from './correction';
import { darcyInverse } from './darcy';
import { mobilityOf } from './mobility';
import type { LongPlan } from './plan';

/** The sweeps of a step leave this share of a potential's error. Its prediction is stable up to 1/(1 + 2·smoothing). */
const POTENTIAL_ERROR_LEFT = 0.3;
const POTENTIAL_SMOOTHING = 0.7;
/** Places among the stress's channels, as shaders/long-steps/flow.wgsl names them. */
const SCRATCH = { outflowDeficit: 0, meanVelocity: 2, squares: 5, pressureCorrection: 8 };

/** The kernels of one stage, from the state to the stage's field and back. */
export type StageKernels = readonly [readonly string[], readonly string[]];

/** What a model hands to the long steps. */
export interface LongInputs {
  /** The WGSL of the model's stages and loads. */
  readonly source: string;
  readonly state: FieldSlot;
  /** A field of the same size for the stages. Both it and `scratch` may hold other things between steps. */
  readonly stage: FieldSlot;
  /** The first of twice as many channels as the state has. */
  scratch(): number;
  readonly stages: StageKernels;
  readonly stagesAtRest: StageKernels;
  /** How many times a stage's kernels advance the walls. */
  readonly wallSteps: number;
  /** `loads` stores the force and the stress of the state. */
  readonly flow?: FlowFields & { readonly stress: FieldSlot; readonly loads: readonly string[] };
  readonly potential?: Potential;
  readonly induced?: FieldSlot;
  /** Only with solids. */
  readonly mobility?: Float64Array;
}

/** The kernels of each part of a step. A part that the scenario does without is empty. */
interface Parts {
  readonly begin: readonly string[];
  readonly end: readonly string[];
  readonly sweeps: StageKernels;
  readonly afterSweeps: readonly string[];
  readonly iterate: readonly string[];
  readonly track: readonly string[];
  readonly forget: readonly string[];
  readonly keep: readonly string[];
}

export interface LongProgram extends Pick<LongInputs, 'state' | 'stages' | 'stagesAtRest' | 'wallSteps'> {
  readonly parts: Parts;
  /** What each sweep adds to the heavy ball's coefficients. */
  readonly sweeps: readonly Sweep[];
  /** Made on the first call, so that a plan does not pay for them. */
  solves(): readonly CoarseSolve[];
  /** Channels of squares: the order's change and surprise, and with flow its velocity, surprise and pressure. */
  readonly squaresAtRest: readonly number[];
  readonly squares: readonly number[];
  readonly lastGood: FieldSlot;
  /** What a checkpoint must hold besides the model's own fields. */
  readonly memory: Readonly<Record<string, FieldSlot | undefined>>;
}

function partsOf({ flow, potential, induced }: LongInputs, { iterations, correction }: LongPlan): Parts {
  const withPotential = (...kernels: string[]): string[] => (potential ? kernels : []);
  const sweep = (way: string): string[] =>
    withPotential(`sweepPotential${way}`, ...(induced ? [`sweepCharged${way}`] : []));
  const middle = Array.from({ length: iterations - 3 }, (_, at) => (at % 2 ? 'flowLocal' : 'flowStreaming'));
  const corrects = correction.pressureAxes || correction.drifts.includes(true);
  return {
    begin: ['beginStep', ...withPotential('beginPotentials')],
    end: ['endStep', ...withPotential('predictPotentials'), ...(induced ? ['storePolarisation'] : [])],
    sweeps: [sweep('Out'), sweep('Back')],
    afterSweeps: withPotential('trackPotentials'),
    iterate: flow
      ? [...flow.loads, 'addStressDivergence', 'flowFromPrediction', ...middle, 'flowLocalRecording', 'flowAveraging']
      : [],
    track: flow ? [...(corrects ? ['correctFlow'] : []), 'trackFlow'] : [],
    forget: ['forgetRates', ...withPotential('forgetPotentialRates')],
    keep: ['keepAsGood'],
  };
}

/** Adds the fields and kernels of the long steps, if the plan has them. */
export function addLongSteps(
  builder: ProgramBuilder,
  scenario: FlowScenario & { readonly initial: { readonly relaxFor: number } },
  { long, latticeViscosity }: Steps,
  inputs: LongInputs,
): LongProgram | undefined {
  if (!long) return undefined;
  const { grid } = builder;
  const { state, stage, flow, potential, induced } = inputs;
  const scratch = inputs.scratch();
  const { pressureAxes, drifts } = long.correction;
  let mobility: Float64Array | undefined;
  const darcyMobility = (): Float64Array => {
    mobility ??= (inputs.mobility ?? mobilityOf(grid, scenario.boundaries)).map((value) => value / latticeViscosity);
    return mobility;
  };
  const memory = {
    orderRate: builder.allocate(state.components),
    lastGood: builder.allocate(state.components),
    acceleration: flow && builder.allocate(3),
    pressureRate: flow && builder.allocate(1),
    potentialMemory: potential && builder.allocate(2),
    inducedMemory: induced && builder.allocate(2),
  };
  builder.include(orderSource, flowSource, potentialSource, inputs.source);
  builder.define({
    STATE: wgsl.field(state),
    STATE_COMPONENTS: wgsl.int(state.components),
    STAGE: wgsl.field(stage),
    START: wgsl.int(scratch),
    FIRST_RATE: wgsl.int(scratch + state.components),
    STATE_RATE: wgsl.field(memory.orderRate),
    LAST_GOOD: wgsl.field(memory.lastGood),
    ACCELERATION: wgsl.field(memory.acceleration),
    PRESSURE_RATE: wgsl.field(memory.pressureRate),
    START_VELOCITY: wgsl.field(flow && builder.allocate(3)),
    START_PRESSURE: wgsl.field(flow && builder.allocate(1)),
    MOBILITY_FIELD: wgsl.field(pressureAxes && builder.allocate(1, darcyMobility)),
    DRIFTS: wgsl.array(drifts.map(wgsl.bool)),
    FOLLOWERS: wgsl.array([potential?.field, induced].map(wgsl.field)),
    FOLLOWER_MEMORY: wgsl.array([memory.potentialMemory, memory.inducedMemory].map(wgsl.field)),
    POTENTIAL_SMOOTHING: wgsl.real(POTENTIAL_SMOOTHING),
  });

  const parts = partsOf(inputs, long);
  const relaxing = scenario.initial.relaxFor > 0 ? inputs.stagesAtRest : [];
  const used = [...Object.values(parts), inputs.stages, relaxing].flat(2);
  const everywhere = (kernel: string): boolean => /Potential|Charged/.test(kernel);
  builder.use(used.filter((kernel) => !everywhere(kernel)));
  builder.use(used.filter(everywhere), 'everywhere');

  const spare = flow?.stress.channel ?? 0;
  const makeSolves = (): CoarseSolve[] => {
    if (pressureAxes) {
      const matrix = darcyInverse(
        grid,
        pressureAxes,
        darcyMobility(),
        facesOf(scenario.boundaries).filter(holdsPressure),
      );
      return [
        { axes: pressureAxes, matrix, from: spare + SCRATCH.outflowDeficit, to: spare + SCRATCH.pressureCorrection },
      ];
    }
    const mean = {
      axes: [UNIFORM_AXIS, UNIFORM_AXIS, UNIFORM_AXIS] as const,
      matrix: Float64Array.of(1 / cellCount(grid)),
    };
    return drifts.flatMap((drifting, axis) =>
      drifting && flow
        ? [{ ...mean, from: flow.velocity.channel + axis, to: spare + SCRATCH.meanVelocity + axis }]
        : [],
    );
  };
  let solves: CoarseSolve[] | undefined;
  const squaresAtRest = [stage.channel, stage.channel + 1];
  return {
    state,
    stages: inputs.stages,
    stagesAtRest: inputs.stagesAtRest,
    wallSteps: inputs.wallSteps,
    parts,
    sweeps: potential
      ? chebyshevSweeps(...potential.eigenvalues, POTENTIAL_ERROR_LEFT).map(({ step, momentum }) => ({
          step: step - potential.heavyBall.step,
          momentum: momentum - potential.heavyBall.momentum,
        }))
      : [],
    solves() {
      solves ??= makeSolves();
      return solves;
    },
    squaresAtRest,
    squares: [...squaresAtRest, ...(flow ? [0, 1, 2].map((at) => spare + SCRATCH.squares + at) : [])],
    lastGood: memory.lastGood,
    memory,
  };
}

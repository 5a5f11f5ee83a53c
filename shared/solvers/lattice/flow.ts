import collision from '../../../shaders/flow/collision.wgsl?raw';
import cutLinks from '../../../shaders/flow/cut-links.wgsl?raw';
import faceRules from '../../../shaders/flow/faces.wgsl?raw';
import step from '../../../shaders/flow/step.wgsl?raw';
import streaming from '../../../shaders/flow/streaming.wgsl?raw';
import stressDivergence from '../../../shaders/flow/stress-divergence.wgsl?raw';
import velocityGradient from '../../../shaders/flow/velocity-gradient.wgsl?raw';
import type { FieldSlot } from '../../compute/program';
import { scale, type Vec3, vec3 } from '../../core/vector';
import type { Face } from '../../scenario/boundaries';
import { type ProgramBuilder, wgsl } from './builder';
import { facesInOrder } from './faces';
import type { FlowScenario } from './flow-scales';
import { frictionOf, inletSpeeds } from './inlet';
import type { Steps } from './steps';

/** The product of the two relaxation times, each less ½, that puts a wall halfway between cells at any viscosity. */
const MAGIC = 3 / 16;

/** In a thin lattice fluid the odd populations relax more slowly than this, and would ring under the whole correction for curvature. */
const STEADIEST_ODD_TIME = 0.25;

const FLOW_KERNELS = [
  ['flowLocal', 'flowStreaming'],
  ['flowLocalRecording', 'flowStreamingRecording'],
];

export interface FlowFields {
  readonly populations: FieldSlot;
  readonly velocity: FieldSlot;
  readonly pressure: FieldSlot;
  /** Only where the velocity is the mean over two steps. */
  readonly lastVelocity?: FieldSlot;
}

/** The kernels of `count` flow steps that follow `taken` earlier ones. */
export function flowSequence(taken: number, count: number, averaged = count % 2 === 1): string[] {
  return Array.from(
    { length: count },
    (_, i) => FLOW_KERNELS[i >= count - 1 - Number(averaged) ? 1 : 0][(taken + i) % 2],
  );
}

/** Where a model puts its loads on the fluid, and which cells are solid. */
interface FlowInputs {
  readonly force: FieldSlot;
  readonly stress: FieldSlot;
  readonly solid?: ArrayLike<number>;
}

/**
 * Adds the lattice-Boltzmann solver. Before each run of flow steps the model stores its body force in `force` and the
 * stress that the collision does not carry in `stress`, and runs `addStressDivergence`.
 */
export function addFlow(
  builder: ProgramBuilder,
  scenario: FlowScenario,
  steps: Steps,
  inputs: FlowInputs,
): FlowFields | undefined {
  const fields = addFlowFields(builder, scenario, steps, inputs, 19);
  if (fields && !steps.long) builder.use([...FLOW_KERNELS.flat(), 'addStressDivergence']);
  return fields;
}

/** The fields, faces and functions of the solver without its kernels, for a scheme with a lattice of its own. */
export function addFlowFields(
  builder: ProgramBuilder,
  scenario: FlowScenario,
  steps: Steps,
  { force, stress, solid }: FlowInputs,
  velocities: number,
): FlowFields | undefined {
  const { units, latticeViscosity } = steps;
  const fields = scenario.flow
    ? {
        populations: builder.allocate(velocities),
        velocity: builder.allocate(3),
        pressure: builder.allocate(1),
        lastVelocity: steps.averaged ? builder.allocate(3) : undefined,
      }
    : undefined;
  const evenTime = 3 * latticeViscosity;
  const oddTime = scenario.numerics.collision === 'bgk' ? evenTime : (MAGIC * (steps.magicShare ?? 1)) / evenTime;
  builder.include(streaming, collision, faceRules, cutLinks, step, velocityGradient, stressDivergence);
  builder.define({
    POPULATIONS: wgsl.field(fields?.populations),
    VELOCITY: wgsl.field(fields?.velocity),
    LAST_VELOCITY: wgsl.field(fields?.lastVelocity),
    PRESSURE: wgsl.field(fields?.pressure),
    FORCE: wgsl.field(force),
    STRESS: wgsl.field(stress),
    OMEGA_EVEN: wgsl.real(1 / (evenTime + 0.5)),
    OMEGA_ODD: wgsl.real(1 / (oddTime + 0.5)),
    COLLISION_VISCOSITY: wgsl.real(latticeViscosity),
    CURVATURE_SHARE: wgsl.real(
      Math.min(1, STEADIEST_ODD_TIME / oddTime) * Number(scenario.numerics.collision !== 'bgk'),
    ),
    INERTIA: wgsl.real(steps.inertia),
    BODY_FORCE: wgsl.vector(scale(scenario.drive.bodyForce, units.length / units.stress)),
  });
  defineFaces(builder, scenario, steps, solid);
  return fields;
}

function defineFaces(builder: ProgramBuilder, scenario: FlowScenario, steps: Steps, solid?: ArrayLike<number>): void {
  const { units, latticeViscosity } = steps;
  const faces = facesInOrder(scenario.boundaries);
  const each = (value: (face: Face | undefined) => string): string => wgsl.array(faces.map(value));
  const along = (face: Face | undefined, share: number): Vec3 => vec3((axis) => (axis === face?.axis ? 0 : share));
  const slipOf = (face: Face | undefined): number => {
    if (face?.condition.kind !== 'wall') return 0;
    return face.condition.slip === 'free' ? Infinity : face.condition.slip / units.length;
  };
  const pressureOf = (face: Face | undefined): number | undefined =>
    face?.condition.kind === 'wall' ? undefined : face?.condition.pressure;
  const inletOf = (face: Face | undefined): FieldSlot | undefined => {
    if (!scenario.flow || face?.condition.kind !== 'inlet' || face.condition.flowRate === undefined) return undefined;
    const flowRate = face.condition.flowRate / (units.speed * units.length ** 2);
    return builder.allocate(1, () => inletSpeeds(builder.grid, scenario.boundaries, face, solid, flowRate));
  };
  const holdsPressure = scenario.flow && faces.some((face) => pressureOf(face) !== undefined);
  builder.define({
    WALL_VELOCITY: each((face) =>
      wgsl.vector(face?.condition.kind === 'wall' ? scale(face.condition.velocity, 1 / units.speed) : [0, 0, 0]),
    ),
    SLIP_SHARE: each((face) => wgsl.real(1 / (1 + (3 * latticeViscosity) / slipOf(face)))),
    SLIDING: each((face) =>
      wgsl.vector(pressureOf(face) === undefined ? along(face, 1 / (1 + 3 / (8 * slipOf(face)))) : [1, 1, 1]),
    ),
    FRICTIONLESS: each((face) => wgsl.vector(along(face, slipOf(face) === Infinity ? 1 : 0))),
    // With no channel there is no developed shear, and letting any through would leave a flow along the face unchecked.
    SHEAR_LET_THROUGH: wgsl.real(
      Number(
        scenario.geometry.channel.kind !== 'slab' || faces.some((face) => face && frictionOf(face, units.length) > 0),
      ),
    ),
    HOLDS_PRESSURE: each((face) => wgsl.bool(pressureOf(face) !== undefined)),
    FACE_PRESSURE: each((face) => {
      const pressure = pressureOf(face);
      return wgsl.real(pressure === undefined ? 0 : (pressure - steps.ambientPressure) / units.stress);
    }),
    AIMED_PRESSURE: wgsl.field(holdsPressure ? builder.allocate(1) : undefined),
    IS_INLET: each((face) => wgsl.bool(face?.condition.kind === 'inlet')),
    INLET_EDGE_SHARE: each((face) => wgsl.real(face ? 1 - frictionOf(face, units.length) / 2 : 1)),
    INLET_SPEED: each((face) => wgsl.field(inletOf(face))),
  });
}

import anchoring from '../../../../shaders/q-tensor/anchoring.wgsl?raw';
import bulk from '../../../../shaders/q-tensor/bulk.wgsl?raw';
import elastic from '../../../../shaders/q-tensor/elastic.wgsl?raw';
import energy from '../../../../shaders/q-tensor/energy.wgsl?raw';
import fields from '../../../../shaders/q-tensor/fields.wgsl?raw';
import hydrodynamics from '../../../../shaders/q-tensor/hydrodynamics.wgsl?raw';
import inducedPotential from '../../../../shaders/q-tensor/induced-potential.wgsl?raw';
import longStep from '../../../../shaders/q-tensor/long-step.wgsl?raw';
import methodOfLines from '../../../../shaders/q-tensor/method-of-lines.wgsl?raw';
import minimise from '../../../../shaders/q-tensor/minimise.wgsl?raw';
import molecularField from '../../../../shaders/q-tensor/molecular-field.wgsl?raw';
import orderLattice from '../../../../shaders/q-tensor/order-lattice.wgsl?raw';
import tensor from '../../../../shaders/q-tensor/tensor.wgsl?raw';
import twoLattices from '../../../../shaders/q-tensor/two-lattices.wgsl?raw';
import type { FieldSlot } from '../../../compute/program';
import { gridOf } from '../../../scenario/boundaries';
import { ProgramBuilder, partOf, wgsl } from '../../../solvers/lattice/builder';
import { addFlow, addFlowFields, type FlowFields } from '../../../solvers/lattice/flow';
import { addLongSteps, type LongProgram } from '../../../solvers/lattice/long/program';
import { defineParameters } from '../../../solvers/lattice/parameters';
import { addWallDistances } from '../../../solvers/lattice/solid-walls';
import type { Steps } from '../../../solvers/lattice/steps';
import { defineConstants } from './constants';
import { addElectric, type Electric } from './electric';
import type { Physics } from './physics';
import type { GridScene } from './scene';
import { type Sequences, sequencesOf } from './sequences';
import { addWalls } from './walls';

export const MEASURE_ENERGY = ['measureEnergy'];
const D3Q15 = 15;

/** The Q-tensor kernels specialised to a scenario, with the places of their fields. */
export interface TensorProgram {
  readonly builder: ProgramBuilder;
  readonly sequences: Sequences;
  readonly order: FieldSlot;
  /** The minimiser's last iterate. */
  readonly iterate?: FieldSlot;
  /** What the measuring kernels store. It is scratch space during a step. */
  readonly measures: FieldSlot;
  readonly walls: readonly (FieldSlot | undefined)[];
  readonly orderPopulations?: FieldSlot;
  readonly flow?: FlowFields;
  readonly electric: Electric;
  readonly long?: LongProgram;
}

function addTwoLattices(builder: ProgramBuilder, flow: boolean): FieldSlot {
  const populations = builder.allocate(5 * D3Q15);
  builder.include(twoLattices);
  builder.define({
    ORDER_POPULATIONS: wgsl.field(populations),
    PREDICTED_ORDER: wgsl.field(builder.allocate(5 * D3Q15)),
    HALFWAY_ORDER: wgsl.field(builder.allocate(5 * D3Q15)),
    PREDICTED_FLOW: wgsl.field(flow ? builder.allocate(D3Q15) : undefined),
    HALFWAY_FLOW: wgsl.field(flow ? builder.allocate(D3Q15) : undefined),
  });
  return populations;
}

/** A field for each axis along which the flux of Q depends on more than the slope along that axis. */
function addCrossFlux(builder: ProgramBuilder, { energy: terms, scenario: { drive } }: Physics): boolean {
  const polarised = (drive.voltage ?? drive.electricField) !== undefined && (terms.flexo1 !== 0 || terms.flexo2 !== 0);
  const crosses = polarised || [terms.l2, terms.l3, terms.l4, terms.chirality].some((term) => term !== 0);
  const slots = builder.grid.cells.map((cells) => (crosses && cells > 1 ? builder.allocate(5) : undefined));
  builder.define({ CROSS_FLUX: wgsl.array(slots.map(wgsl.field)) });
  return slots.some(Boolean);
}

/** Without a scene the program can be measured but not run. */
export function buildProgram(
  physics: Physics,
  steps: Steps,
  scene?: GridScene,
  mobility?: Float64Array,
): TensorProgram {
  const { scenario } = physics;
  const { scheme, initial } = scenario;
  const builder = new ProgramBuilder(gridOf(scenario));
  const integrator = scheme.kind === 'finite-difference' ? (scheme.integrator ?? 'euler') : undefined;
  const order = builder.allocate(5);
  const firstStage = builder.allocate(5);
  const secondStage = integrator !== 'euler' || initial.minimise ? builder.allocate(5) : undefined;
  // At rest the loads are never stored, and need no room of their own.
  const [force, stress] = [3, 9].map((components) => (scenario.flow ? builder.allocate(components) : firstStage));

  builder.include(tensor, bulk, elastic, anchoring, fields, inducedPotential, molecularField, energy);
  builder.include(hydrodynamics, methodOfLines, orderLattice, minimise);
  defineParameters(builder);
  defineConstants(builder, physics, steps.units);
  builder.define({
    ORDER: wgsl.field(order),
    FIRST_STAGE: wgsl.field(firstStage),
    SECOND_STAGE: wgsl.field(secondStage),
    RATE_SUM: wgsl.field(integrator === 'runge-kutta' ? builder.allocate(5) : undefined),
    MEASURES: wgsl.field(firstStage),
  });
  addWallDistances(builder, steps, scene?.walls?.distances);
  const inputs = { force, stress, solid: scene?.solids?.owner };
  const ownLattice = scheme.kind === 'lattice-predictor-corrector';
  const flow = ownLattice
    ? addFlowFields(builder, scenario, steps, inputs, D3Q15)
    : addFlow(builder, scenario, steps, inputs);
  const orderPopulations = ownLattice ? addTwoLattices(builder, scenario.flow) : undefined;
  const walls = addWalls(builder, physics, steps.units, scene);
  const electric = addElectric(builder, physics, scene);
  const sequences = sequencesOf(physics, steps, {
    crossFlux: addCrossFlux(builder, physics),
    walls: walls.some(Boolean),
    electric,
  });

  const long = addLongSteps(builder, scenario, steps, {
    source: longStep,
    state: order,
    stage: firstStage,
    // The force and the stress lie side by side.
    scratch: () => (flow ? force : builder.allocate(10)).channel,
    stages: sequences.stages,
    stagesAtRest: sequences.stages,
    wallSteps: sequences.wallSteps,
    flow: flow && { ...flow, stress, loads: sequences.loads },
    potential: electric.solver,
    induced: electric.induced,
    mobility,
  });
  const used = [
    ...MEASURE_ENERGY,
    ...sequences.preparation,
    ...(long ? [] : sequences.steps.flat()),
    ...(initial.relaxFor > 0 && !long ? sequences.relaxation : []),
    ...(initial.minimise ? [...sequences.descent, ...sequences.residual] : []),
  ];
  builder.use(used.filter((kernel) => !kernel.startsWith('sweep')));
  const measures = partOf(firstStage, 0, 4);
  return { builder, sequences, order, iterate: secondStage, measures, walls, orderPopulations, flow, electric, long };
}

import advection from '../../../shaders/director/advection.wgsl?raw';
import aligningFields from '../../../shaders/director/aligning-fields.wgsl?raw';
import anchoring from '../../../shaders/director/anchoring.wgsl?raw';
import elasticStage from '../../../shaders/director/elastic-stage.wgsl?raw';
import energy from '../../../shaders/director/energy.wgsl?raw';
import frank from '../../../shaders/director/frank.wgsl?raw';
import leslie from '../../../shaders/director/leslie.wgsl?raw';
import longStep from '../../../shaders/director/long-step.wgsl?raw';
import minimise from '../../../shaders/director/minimise.wgsl?raw';
import molecularField from '../../../shaders/director/molecular-field.wgsl?raw';
import step from '../../../shaders/director/step.wgsl?raw';
import type { FieldSlot } from '../../compute/program';
import { VACUUM_PERMEABILITY, VACUUM_PERMITTIVITY } from '../../core/constants';
import { scale } from '../../core/vector';
import { gridOf } from '../../scenario/boundaries';
import { ProgramBuilder, partOf, wgsl } from '../../solvers/lattice/builder';
import { addFlow, type FlowFields } from '../../solvers/lattice/flow';
import { addLongSteps, type LongProgram, type StageKernels } from '../../solvers/lattice/long/program';
import { defineParameters } from '../../solvers/lattice/parameters';
import { addPotential, type Potential } from '../../solvers/lattice/potential';
import { addWallDistances } from '../../solvers/lattice/solid-walls';
import type { LatticeUnits, Steps } from '../../solvers/lattice/steps';
import { addAnchoring, type Scene, type Walls } from './anchoring';
import { energeticsOf } from './energetics';
import type { EricksenLeslieScenario } from './schema';

export const STEP_AT_REST = ['elasticStageOfDirector', 'predictAtRest', 'elasticStageOfPrediction', 'correctAtRest'];
export const STEP_IN_FLOW = [
  'elasticStageOfDirector',
  'predictInFlow',
  'elasticStageOfPrediction',
  'correctInFlow',
  'addStressDivergence',
];
const stagesOf = (how: string): StageKernels => [
  ['elasticStageOfDirector', `stageFromDirector${how}`],
  ['elasticStageOfPrediction', `stageFromPrediction${how}`],
];
const LOADS = ['elasticStageOfDirector', 'storeDirectorLoads'];
export const DESCENT = ['elasticStageOfDirector', 'descend'];
export const MEASURE_TORQUE = ['elasticStageOfDirector', 'measureTorque'];
export const MEASURE_ENERGY = ['measureEnergy'];

/** The Ericksen–Leslie kernels specialised to a scenario, with the places of their fields. */
export interface DirectorProgram {
  readonly builder: ProgramBuilder;
  readonly director: FieldSlot;
  readonly prediction: FieldSlot;
  /** What the measuring kernels store. It is scratch space during a step. */
  readonly measures: FieldSlot;
  readonly flow?: FlowFields;
  readonly potential?: Potential;
  readonly walls: Walls;
  readonly long?: LongProgram;
}

function defineMaterial(builder: ProgramBuilder, scenario: EricksenLeslieScenario, units: LatticeUnits): void {
  const { material, drive } = scenario;
  const { deltaEpsilon = 0, epsilonPerpendicular = 1, deltaChi = 0 } = material;
  const elasticUnit = units.stress * units.length ** 2;
  for (const key of ['k11', 'k22', 'k33', 'k24'] as const) {
    builder.define({ [key.toUpperCase()]: wgsl.real(material[key] / elasticUnit) });
  }
  for (const key of ['alpha1', 'alpha2', 'alpha3', 'alpha4', 'alpha5', 'alpha6'] as const) {
    builder.define({ [key.toUpperCase()]: wgsl.real(material[key] / units.viscosity) });
  }
  // Electric fields are in volts per cell, and magnetic ones in tesla.
  builder.define({
    CHIRALITY: wgsl.real(energeticsOf(scenario).chirality * units.length),
    ALIGNMENT: wgsl.real((drive.alignment?.strength ?? 0) / units.stress),
    ALIGNMENT_AXIS: wgsl.vector(drive.alignment?.axis ?? [0, 0, 1]),
    MAGNETIC_FIELD: wgsl.vector(drive.magneticField ?? [0, 0, 0]),
    DIAMAGNETIC_COUPLING: wgsl.real(deltaChi / VACUUM_PERMEABILITY / units.stress),
    UNIFORM_ELECTRIC_FIELD: wgsl.vector(scale(drive.electricField ?? [0, 0, 0], units.length)),
    DIELECTRIC_COUPLING: wgsl.real((VACUUM_PERMITTIVITY * deltaEpsilon) / elasticUnit),
    ISOTROPIC_COUPLING: wgsl.real((VACUUM_PERMITTIVITY * epsilonPerpendicular) / elasticUnit),
    RELATIVE_ANISOTROPY: wgsl.real(deltaEpsilon / epsilonPerpendicular),
  });
}

/** Without a scene the program can be measured but not run. */
export function buildProgram(
  scenario: EricksenLeslieScenario,
  steps: Steps,
  scene?: Scene,
  mobility?: Float64Array,
): DirectorProgram {
  const { material, initial, drive } = scenario;
  const builder = new ProgramBuilder(gridOf(scenario));
  const director = builder.allocate(3);
  const prediction = builder.allocate(3);
  const response = builder.allocate(4);
  // The force is not needed between the flow steps and the corrector, which reads the local field and replaces it.
  const localField = builder.allocate(3);
  const stress = builder.allocate(scenario.flow ? 9 : 7);

  builder.include(frank, anchoring, elasticStage, aligningFields, molecularField);
  builder.include(leslie, advection, step, minimise, energy);
  defineParameters(builder);
  defineMaterial(builder, scenario, steps.units);
  addWallDistances(builder, steps, scene?.walls?.distances);
  const flow = addFlow(builder, scenario, steps, { force: localField, stress, solid: scene?.solids?.owner });
  const walls = addAnchoring(builder, scenario, steps, scene);
  const anisotropy = (material.deltaEpsilon ?? 0) / (material.epsilonPerpendicular ?? 1);
  const potential = addPotential(builder, drive.voltage, [1, 1 + anisotropy]);
  const saddleFlux = walls.saddle === 0 ? undefined : builder.allocate(9);
  builder.reverseAcross(scene?.signs.seams ?? [], [director, prediction, response, saddleFlux]);
  builder.define({
    DIRECTOR: wgsl.field(director),
    PREDICTION: wgsl.field(prediction),
    SPLAY_RESPONSE: wgsl.field(response),
    CURL_RESPONSE: wgsl.field(partOf(response, 1, 3)),
    LOCAL_FIELD: wgsl.field(localField),
    SADDLE_FLUX: wgsl.field(saddleFlux),
    ENERGY: wgsl.field(stress),
  });

  const long = addLongSteps(builder, scenario, steps, {
    source: longStep,
    state: director,
    stage: prediction,
    scratch: () => stress.channel,
    stages: stagesOf(flow ? 'InFlow' : 'AtRest'),
    stagesAtRest: stagesOf('AtRest'),
    wallSteps: 1,
    flow: flow && { ...flow, stress, loads: LOADS },
    potential,
    mobility,
  });
  builder.use(MEASURE_ENERGY);
  if (!long) builder.use([...(flow ? STEP_IN_FLOW : []), ...(!flow || initial.relaxFor > 0 ? STEP_AT_REST : [])]);
  if (initial.minimise) builder.use([...DESCENT, ...MEASURE_TORQUE]);
  return { builder, director, prediction, measures: partOf(stress, 0, 7), flow, potential, walls, long };
}

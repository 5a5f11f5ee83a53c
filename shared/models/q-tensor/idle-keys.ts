import { AXIS_NAMES } from '../../core/vector';
import { facesOf } from '../../scenario/boundaries';
import { FLOW_KEYS, idleInCell, WITHOUT_FLOW } from '../../scenario/idle-rules';
import type { IdleKeys } from '../../scenario/no-effect';
import { idleIf } from '../../scenario/no-effect';
import { gridSchemes } from './grid/schemes';
import type { QTensorScenario } from './schema';
import { hasFlow } from './schema';

const ofMaterial = (...keys: string[]): string[] => keys.map((key) => `material.${key}`);

/** The material's constants that the elasticity and the dynamics replace by their own. */
function idleConstants(scenario: QTensorScenario): IdleKeys[] {
  const { elasticity, dynamics } = scenario;
  const frank = idleIf(
    elasticity.kind === 'tensor',
    ofMaterial('k11', 'k22', 'k33', 'k24'),
    'the elasticity "tensor" has constants of its own. Set elasticity.l1, or choose the kind "frank".',
  );
  if (dynamics.kind === 'qian-sheng') return frank;
  const flows = dynamics.kind === 'beris-edwards' && scenario.flow;
  const needsRotation = dynamics.mobility === undefined || (flows && dynamics.flowAlignment === undefined);
  const needsShear = flows && dynamics.viscosity === undefined;
  const unused = [
    'alpha1',
    'alpha5',
    'alpha6',
    ...(needsRotation ? [] : ['alpha2', 'alpha3']),
    ...(needsShear ? [] : ['alpha4']),
  ];
  const reason = `these dynamics do not use this viscosity. Set their own keys, or choose "qian-sheng".`;
  return [...frank, { keys: ofMaterial(...unused), reason }];
}

function idleInScheme({ scheme }: QTensorScenario): IdleKeys[] {
  const onGrid = gridSchemes.some(({ shape }) => shape.kind.value === scheme.kind);
  const isEquilibrium = scheme.kind === 'adaptive-mesh' || scheme.kind === 'cylindrical-mesh';
  return [
    ...idleIf(
      !onGrid,
      ['numerics.*', 'run.accuracy'],
      `the scheme "${scheme.kind}" has its own steps. Set them in the scheme block.`,
    ),
    ...idleIf(
      scheme.kind.startsWith('lattice'),
      ['numerics.collision'],
      `the scheme "${scheme.kind}" has its own collision. Remove it.`,
    ),
    ...idleIf(
      isEquilibrium,
      ['dynamics.mobility', 'dynamics.surfaceLength'],
      `the scheme "${scheme.kind}" finds equilibria, without any motion. Remove it.`,
    ),
    ...idleIf(
      scheme.kind === 'particles' && scheme.jitter === 0,
      ['scheme.seed'],
      'there is no jitter. Give some, or remove this.',
    ),
  ];
}

function idleSurfaces({ scheme, boundaries, geometry: { channel, obstacles } }: QTensorScenario): IdleKeys[] {
  const surfaces = [channel, ...obstacles, ...facesOf(boundaries).map(({ condition }) => condition)];
  const isWeak = (surface: (typeof surfaces)[number]): boolean =>
    'anchoring' in surface && (surface.anchoring.kind === 'free' || 'strength' in surface.anchoring);
  const isTube = scheme.kind === 'cylindrical-mesh' && channel.kind === 'capillary';
  const sides = AXIS_NAMES.filter((axis) => isTube && axis !== channel.axis).map(
    (axis) => `boundaries.${axis}.*.anchoring`,
  );
  return [
    { keys: sides, reason: "this face lies outside the capillary. Set the channel's anchoring instead." },
    ...idleIf(
      !surfaces.some(isWeak),
      ['dynamics.surfaceLength'],
      'no anchoring is weak. Give one a strength, or remove it.',
    ),
  ];
}

export function idleKeys(scenario: QTensorScenario): IdleKeys[] {
  const stillness =
    scenario.dynamics.kind === 'relaxation'
      ? 'the dynamics "relaxation" have no flow. Choose others, or remove it.'
      : WITHOUT_FLOW;
  return [
    ...idleInScheme(scenario),
    ...idleIf(!hasFlow(scenario), [...FLOW_KEYS, 'dynamics.viscosity', 'dynamics.flowAlignment'], stillness),
    ...idleSurfaces(scenario),
    ...idleConstants(scenario),
    ...idleInCell(scenario),
  ];
}

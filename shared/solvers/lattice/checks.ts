import type { Problem } from '../../core/errors';
import { InputError } from '../../core/errors';
import { checkAnchoring } from '../../physics/anchoring/easy-axes';
import { isLoose } from '../../scenario/anchoring';
import { facesOf, gridOf } from '../../scenario/boundaries';
import { CHANNEL_SURFACES, channelSurfaceWarnings, ownAnchoring } from '../../scenario/channel-faces';
import type { Material } from '../../scenario/material';
import { cellsOnFace, inwardNormal } from './faces';
import type { FlowScenario } from './flow-scales';
import { checkFlow } from './flow-scales';
import { checkVoltage } from './potential';

interface CellScenario extends FlowScenario {
  readonly material: Pick<Material, 'deltaEpsilon' | 'epsilonPerpendicular' | 'deltaChi'>;
}

function checkFields({ material, drive }: CellScenario): void {
  const needs = [
    { key: 'deltaEpsilon', by: drive.electricField ? 'An electric field' : drive.voltage && 'A voltage' },
    { key: 'epsilonPerpendicular', by: drive.voltage && 'A voltage' },
    { key: 'deltaChi', by: drive.magneticField && 'A magnetic field' },
  ] as const;
  const problems = needs
    .filter(({ key, by }) => by && material[key] === undefined)
    .map(({ key, by }) => ({ path: `material.${key}`, message: `${by} needs this constant. Add it to the material.` }));
  if (problems.length > 0) throw new InputError(problems);
  const { epsilonPerpendicular = Infinity, deltaEpsilon = 0 } = material;
  if (epsilonPerpendicular + deltaEpsilon < 1) {
    throw InputError.at('material.deltaEpsilon', 'ε∥ = ε⊥ + Δε would be below 1. Raise either constant.');
  }
}

/** Throws an InputError if the fields, the flow or the anchoring ask for what cannot be. */
export function checkCell(scenario: CellScenario): void {
  checkFields(scenario);
  checkVoltage(gridOf(scenario), scenario.drive.voltage);
  checkFlow(scenario);
  for (const face of facesOf(scenario.boundaries)) {
    if (face.condition.kind !== 'wall') continue;
    checkAnchoring(face.condition.anchoring, `${face.path}.anchoring`, inwardNormal(face));
  }
  const { channel, obstacles } = scenario.geometry;
  if (channel && 'anchoring' in channel) checkAnchoring(channel.anchoring, 'geometry.channel.anchoring');
  for (const surface of CHANNEL_SURFACES) {
    const own = ownAnchoring(channel, surface);
    if (own) checkAnchoring(own, `geometry.channel.${surface}`);
  }
  for (const [index, { anchoring }] of obstacles.entries()) {
    checkAnchoring(anchoring, `geometry.obstacles[${index}].anchoring`);
  }
}

/** For anchoring that the fluid never meets. A face that only repeats the channel's plain anchoring misleads nobody. */
export function buriedAnchoringWarnings(scenario: FlowScenario, solid: ArrayLike<number> | undefined): Problem[] {
  const buried = facesOf(scenario.boundaries).filter((face) => {
    if (!solid || face.condition.kind !== 'wall') return false;
    const { anchoring } = face.condition;
    const isDefault = anchoring.kind === 'homeotropic' && anchoring.strength === undefined;
    const { channel } = scenario.geometry;
    const likeChannel = 'anchoring' in channel && JSON.stringify(channel.anchoring) === JSON.stringify(anchoring);
    return (
      !(likeChannel && (isDefault || isLoose(anchoring))) &&
      cellsOnFace(gridOf(scenario), face).every(({ cell }) => solid[cell])
    );
  });
  const message =
    'Solids cover this face, so its anchoring has no effect. Give it to the channel or the obstacle that the fluid touches.';
  return [...buried.map(({ path }) => ({ path: `${path}.anchoring`, message })), ...channelSurfaceWarnings(scenario)];
}

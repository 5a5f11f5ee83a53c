import type { Problem } from '../core/errors';
import { AXIS_NAMES, type Vec3 } from '../core/vector';
import type { Anchoring } from './anchoring';
import type { Boundaries, FaceCondition } from './boundaries';
import type { Channel, Geometry } from './geometry';

interface Cell {
  readonly grid: { readonly cells: Vec3; readonly spacing: number };
  readonly geometry: Geometry;
  readonly boundaries: Boundaries;
}

/** The keys by which a channel's floor, ceiling and sides may differ from its `anchoring`. */
export const CHANNEL_SURFACES = ['floor', 'ceiling', 'sides'] as const;

export const ownAnchoring = (channel: Channel, surface: (typeof CHANNEL_SURFACES)[number]): Anchoring | undefined =>
  'floor' in channel || 'ceiling' in channel || 'sides' in channel ? channel[surface] : undefined;

/** Whether the channel is given as just as wide (axis 1) or as high (axis 2) as the box, and lies in its middle. */
function fillsBox({ grid, geometry: { channel } }: Cell, axis: 1 | 2): boolean {
  const hasSides = channel.kind === 'duct' || channel.kind === 'constriction';
  const given = axis === 1 ? hasSides && channel.width : 'height' in channel && channel.height;
  const size = grid.cells[axis] * grid.spacing;
  const middle = ('center' in channel && channel.center?.[axis]) || size / 2;
  return Boolean(given) && Math.abs(Number(given) - size) + Math.abs(middle - size / 2) < 1e-4 * grid.spacing;
}

/** The faces of one axis, where the channel's own surfaces lie on them. */
function facesAlong(cell: Cell, axis: 1 | 2): Boundaries['x'] {
  const { channel } = cell.geometry;
  const faces = cell.boundaries[AXIS_NAMES[axis]];
  if (channel.kind === 'slab') return faces;
  const [low, high] = (axis === 1 ? (['sides', 'sides'] as const) : (['floor', 'ceiling'] as const)).map((surface) =>
    ownAnchoring(channel, surface),
  );
  const fills = fillsBox(cell, axis);
  if (faces === 'periodic') {
    if (!fills || cell.grid.cells[axis] === 1) return faces;
    const wall = (anchoring = channel.anchoring): FaceCondition => ({
      kind: 'wall',
      anchoring,
      velocity: [0, 0, 0],
      slip: 0,
    });
    return { low: wall(low), high: wall(high) };
  }
  const reaches = fills || (axis === 2 && !('height' in channel && channel.height));
  const anchored = (face: FaceCondition, anchoring?: Anchoring): FaceCondition =>
    reaches && anchoring && face.kind === 'wall' ? { ...face, anchoring } : face;
  return { low: anchored(faces.low, low), high: anchored(faces.high, high) };
}

/** Hands to the faces of the box those walls of the channel that lie on them, since no cell is left to be their solid. */
export function withChannelFaces<Scenario extends Cell>(scenario: Scenario): Scenario {
  const { channel } = scenario.geometry;
  if (channel.kind === 'slab') return scenario;
  const boundaries = { ...scenario.boundaries, y: facesAlong(scenario, 1), z: facesAlong(scenario, 2) };
  const fillsWidth = channel.kind === 'duct' && fillsBox(scenario, 1);
  const height = fillsBox(scenario, 2) || !('height' in channel) ? undefined : channel.height;
  // Those surfaces then leave the channel, so that they cannot be the nearest to any cell.
  const rest = {
    ...channel,
    ...(fillsBox(scenario, 2) && { height }),
    ...(fillsWidth && { width: 4 * scenario.grid.cells[1] * scenario.grid.spacing }),
  };
  return {
    ...scenario,
    boundaries,
    geometry: { ...scenario.geometry, channel: fillsWidth && !height ? { kind: 'slab' } : rest },
  };
}

/** A floor or a ceiling needs a height, or walls across z to take its anchoring. */
export function channelSurfaceWarnings({ geometry: { channel }, boundaries }: Cell): Problem[] {
  if (boundaries.z !== 'periodic' || ('height' in channel && channel.height)) return [];
  const message =
    'The channel has no such surface, so this has no effect. Give the channel a height, or the box walls across z.';
  return (['floor', 'ceiling'] as const)
    .filter((surface) => ownAnchoring(channel, surface))
    .map((surface) => ({ path: `geometry.channel.${surface}`, message }));
}

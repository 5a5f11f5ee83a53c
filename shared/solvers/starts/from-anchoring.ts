import type { Assets } from '../../core/assets';
import { boxCentre, boxSize } from '../../core/box';
import { cellCentre, forEachCell, type Grid } from '../../core/grid';
import {
  AXIS_NAMES,
  type Axis,
  add,
  dot,
  length,
  normalise,
  scale,
  subtract,
  type Vec3,
  vec3,
} from '../../core/vector';
import { coneCosine, easyAxisOf } from '../../physics/anchoring/easy-axes';
import { type Anchoring, isLoose } from '../../scenario/anchoring';
import type { Boundaries } from '../../scenario/boundaries';
import { ownAnchoring } from '../../scenario/channel-faces';
import type { Channel, Geometry } from '../../scenario/geometry';
import { hasReducedUnits } from '../../scenario/reduced';
import { store } from './backgrounds';

interface Walled {
  readonly geometry?: Geometry;
  readonly boundaries?: Boundaries;
}

/** A flat surface across one axis. */
interface Surface {
  readonly anchoring: Anchoring;
  readonly path: string;
  readonly at: number;
  /** +1 if the fluid lies above it, and −1 if below. */
  readonly facing: number;
}

type Background = (point: Vec3) => Vec3;

const unitAlong = (axis: Axis): Vec3 => vec3((other) => Number(other === axis));
const centreOf = (channel: Channel, grid: Grid): Vec3 => ('center' in channel && channel.center) || boxCentre(grid);

/** The surfaces that bound the fluid along an axis: the channel's if it has them, and else the walls of the box. */
function surfacesAcross({ geometry, boundaries }: Walled, grid: Grid, axis: Axis): Surface[] {
  const channel = geometry?.channel;
  const side = boxSize(grid)[axis];
  if (channel && channel.kind !== 'slab') {
    const height = 'height' in channel ? channel.height : channel.kind === 'stl' ? side : undefined;
    const extent = [undefined, ('width' in channel && channel.width) || side / 2, height][axis];
    if (extent) {
      return [1, -1].map((facing) => {
        const key = axis === 1 ? 'sides' : facing > 0 ? 'floor' : 'ceiling';
        const own = ownAnchoring(channel, key);
        const at = centreOf(channel, grid)[axis] - (facing * extent) / 2;
        return { anchoring: own ?? channel.anchoring, path: `geometry.channel.${own ? key : 'anchoring'}`, at, facing };
      });
    }
  }
  const faces = boundaries?.[AXIS_NAMES[axis]] ?? 'periodic';
  if (faces === 'periodic') return [];
  return (['low', 'high'] as const).flatMap((end) => {
    const face = faces[end];
    const path = `boundaries.${AXIS_NAMES[axis]}.${end}.anchoring`;
    const place = end === 'low' ? { at: 0, facing: 1 } : { at: side, facing: -1 };
    return face.kind === 'wall' ? [{ anchoring: face.anchoring, path, ...place }] : [];
  });
}

/** The direction on a cone about `axis` that lies nearest to `wanted`, or failing that to `spare`. */
function onCone(axis: Vec3, cosine: number, wanted: Vec3, spare: Vec3): Vec3 {
  if (cosine === 1) return axis;
  const across = subtract(wanted, scale(axis, dot(wanted, axis)));
  return add(scale(axis, cosine), scale(length(across) > 1e-6 ? normalise(across) : spare, Math.sqrt(1 - cosine ** 2)));
}

/** Turns at an even rate from one direction to another, the shorter way, since n and −n are the same. */
function turned(from: Vec3, to: Vec3, share: number): Vec3 {
  const cosine = dot(from, to);
  const angle = Math.acos(Math.min(1, Math.abs(cosine)));
  if (angle < 1e-6) return from;
  return normalise(
    add(scale(from, Math.sin((1 - share) * angle)), scale(to, (cosine < -1e-9 ? -1 : 1) * Math.sin(share * angle))),
  );
}

function betweenSurfaces(
  surfaces: readonly Surface[],
  axis: Axis,
  grid: Grid,
  assets: Assets,
  reduced: boolean,
): Background {
  const spare = unitAlong(axis === 0 ? 1 : 0);
  const easyAxes = surfaces.map(({ anchoring, path }) => easyAxisOf(anchoring, path, grid, assets, axis, reduced));
  return (point) => {
    const axes = surfaces.map(({ at, facing }, index) =>
      easyAxes[index](
        vec3((other) => (other === axis ? at : point[other])),
        scale(unitAlong(axis), facing),
      ),
    );
    const [low, high = low] = surfaces.map(({ anchoring }, index) =>
      onCone(axes[index], coneCosine(anchoring), axes[1 - index] ?? spare, spare),
    );
    if (surfaces.length === 1) return low;
    return turned(
      low,
      high,
      Math.max(0, Math.min(1, (point[axis] - surfaces[0].at) / (surfaces[1].at - surfaces[0].at))),
    );
  };
}

/** A tube whose wall tilts the director gets the escaped radial field, with tan(θ/2) in proportion to r. */
function inCapillary(tube: Channel & { kind: 'capillary' }, grid: Grid): Background {
  const { anchoring } = tube;
  const axis = AXIS_NAMES.indexOf(tube.axis) as Axis;
  const along = unitAlong(axis);
  if (anchoring.kind === 'planar') return () => anchoring.direction;
  if (anchoring.kind !== 'homeotropic' && anchoring.kind !== 'conical') return () => along;
  const radius = tube.radius ?? Math.min(...boxSize(grid).filter((_, other) => other !== axis)) / 2 - grid.spacing;
  const atWall = Math.tan(Math.asin(coneCosine(anchoring)) / 2);
  return (point) => {
    const offset = subtract(point, centreOf(tube, grid));
    const outward = subtract(offset, scale(along, offset[axis]));
    const tangent = scale(outward, atWall / Math.max(radius, length(outward)));
    return normalise(add(scale(tangent, 2), scale(along, 1 - dot(tangent, tangent))));
  };
}

function backgroundOf(scenario: Walled, grid: Grid, assets: Assets): Background {
  const channel = scenario.geometry?.channel;
  if (channel?.kind === 'capillary') return inCapillary(channel, grid);
  for (const axis of [2, 1, 0] as const) {
    const holding = surfacesAcross(scenario, grid, axis).filter(({ anchoring }) => !isLoose(anchoring));
    if (holding.length > 0) return betweenSurfaces(holding, axis, grid, assets, hasReducedUnits(scenario));
  }
  return () => [0, 0, 1];
}

/** The background that the floor and ceiling ask for, or where those hold nothing the sides, or else the ends. */
export function fillFromAnchoring(director: Float64Array, grid: Grid, scenario: Walled, assets: Assets): void {
  const background = backgroundOf(scenario, grid, assets);
  forEachCell(grid, (cell, i, j, k) => store(director, cell, background(cellCentre(grid, i, j, k))));
}

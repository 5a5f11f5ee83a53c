import type { Assets } from '../../core/assets';
import { boxCentre, boxSize, nearestImage } from '../../core/box';
import { InputError } from '../../core/errors';
import type { Grid } from '../../core/grid';
import { AXES, AXIS_NAMES, length, subtract, type Vec3 } from '../../core/vector';
import type { Channel, ObstacleForm } from '../../scenario/geometry';
import { readGreyImage, shrunk, withContrast } from './image';
import { maskShape } from './mask';
import { meshShape } from './mesh';
import { place, turnedAxes } from './placement';
import { postOnFloor } from './post';
import { blazedFloor, block, type Corner, cylinder, type Distance, prism, ridges, type Shape, sphere } from './shapes';
import { boundsOf, readStl } from './stl';

/** A channel's wall or an obstacle, in the box's coordinates. Distances are positive in the fluid. */
export type Body = Omit<Shape, 'halfSize'>;

export interface BodyContext {
  /** The part's key in the scenario. */
  readonly path: string;
  readonly grid: Grid;
  readonly assets: Assets;
  readonly warn: (message: string) => void;
}

const UNTURNED: Vec3 = [0, 0, 0];
/** A finer mask is averaged down to this, which also drops specks and dithering. */
const PIXELS_PER_CELL = 8;

/** The bytes of the file that the scenario names at `path`. */
export function assetBytes(assets: Assets, name: string, path: string): Uint8Array {
  const bytes = assets.get(name);
  if (!bytes)
    throw InputError.at(path, `The file "${name}" is missing. Put it beside the scenario, or choose it again.`);
  return bytes;
}

/** A mesh's vertices, turned about the middle of its bounding box, which moves to the origin. */
export function loadMesh(
  name: string,
  rotation: Vec3,
  { path, assets, warn }: BodyContext,
): { vertices: Float32Array; onOverlap?: () => void } {
  const key = `${path}.file`;
  const { vertices, closed, openEdges } = readStl(assetBytes(assets, name, key), key);
  if (!closed) warn(`The mesh is open along ${openEdges} edges, so its inside is a guess. Close it in a mesh editor.`);
  const { middle, size } = boundsOf(vertices);
  if (length(size) === 0) throw InputError.at(key, 'All vertices of the mesh coincide. Export it again.');
  const [ex, ey, ez] = turnedAxes(rotation);
  const turned = vertices.map((_, index) => {
    const axis = index % 3;
    const own = (a: number): number => vertices[index - axis + a] - middle[a];
    return own(0) * ex[axis] + own(1) * ey[axis] + own(2) * ez[axis];
  });
  let told = false;
  const onOverlap = (): void => {
    if (!told)
      warn(
        'Shells of the mesh overlap, and are taken as their union. Merge them in a mesh editor if that is not meant.',
      );
    told = true;
  };
  return { vertices: turned, onOverlap: closed ? onOverlap : undefined };
}

/** The largest unit at which a mesh fits in the box. */
export function fittingUnit(vertices: Float32Array, grid: Grid): number {
  const { size } = boundsOf(vertices);
  return Math.min(...AXES.map((axis) => boxSize(grid)[axis] / size[axis]));
}

function loadMask(
  mask: { file: string; invert: boolean; width?: number; height?: number },
  context: BodyContext,
): Shape {
  const key = `${context.path}.file`;
  const image = withContrast(
    readGreyImage(assetBytes(context.assets, mask.file, key), key, context.warn),
    context.warn,
  );
  const [sizeX, sizeY] = mask.width ? [mask.width, (mask.width * image.height) / image.width] : boxSize(context.grid);
  const [mostX, mostY] = [sizeX, sizeY].map((size) => Math.ceil((PIXELS_PER_CELL * size) / context.grid.spacing));
  return maskShape(shrunk(image, mostX, mostY), mask.invert, sizeX, sizeY, mask.height);
}

function obstacleShape(obstacle: ObstacleForm, context: BodyContext): Shape {
  switch (obstacle.kind) {
    case 'pillar':
      return cylinder(obstacle.radius, obstacle.height);
    case 'sphere':
      return sphere(obstacle.radius);
    case 'box':
      return block(obstacle.size);
    case 'grating': {
      const { period, width = period / 2, height } = obstacle;
      if (width < period) return ridges(period, width, height);
      throw InputError.at(`${context.path}.width`, 'The ridges leave no grooves. Make them narrower than the period.');
    }
    case 'blazed-grating':
      return blazedFloor(obstacle.period, obstacle.amplitude, obstacle.asymmetry);
    case 'post':
      return postOnFloor(obstacle.width, obstacle.height, [
        obstacle.steepness,
        obstacle.steepness * obstacle.asymmetry,
      ]);
    case 'stl': {
      const { vertices, onOverlap } = loadMesh(obstacle.file, UNTURNED, context);
      return meshShape(vertices, obstacle.scale ?? fittingUnit(vertices, context.grid) / 2, onOverlap);
    }
    case 'mask':
      return loadMask(obstacle, context);
  }
}

export function obstacleBody(obstacle: ObstacleForm, context: BodyContext): Body {
  const { grid } = context;
  const shape = obstacleShape(obstacle, context);
  const [x, y, z] = boxCentre(grid);
  const floor =
    obstacle.kind === 'blazed-grating'
      ? obstacle.amplitude + grid.spacing
      : obstacle.kind === 'post'
        ? 3 * grid.spacing
        : 0;
  const level = obstacle.kind.endsWith('grating') || obstacle.kind === 'post' ? floor : z;
  const placement = { ...obstacle, center: obstacle.center ?? ([x, y, level] as const) };
  return {
    distance: place(shape, shape.distance, placement, grid),
    smoothDistance: shape.smoothDistance && place(shape, shape.smoothDistance, placement, grid),
    thickness: shape.thickness,
  };
}

/** The corners of an outline that is symmetric about x = 0, from those with x ≥ 0. */
const mirrored = (right: readonly Corner[]): Corner[] => [
  ...right,
  ...right.map(([x, y]): Corner => [-x, y]).reverse(),
];

type Hollow = Exclude<Channel, { kind: 'slab' | 'mask' }>;

/** The fluid's shape about the channel's centre. */
function interiorOf(channel: Hollow, centre: Vec3, context: BodyContext): Body {
  const { grid } = context;
  const box = boxSize(grid);
  const far = 4 * (length(box) + length(centre));
  const extruded = (right: Corner[], height: number | undefined, ...widths: number[]): Body => ({
    distance: prism(mirrored(right), height),
    thickness: Math.min(height ?? Infinity, ...widths),
  });
  switch (channel.kind) {
    case 'duct':
      return block([Infinity, channel.width ?? box[1] / 2, channel.height ?? Infinity]);
    case 'capillary': {
      const along = AXIS_NAMES.indexOf(channel.axis);
      const [u, v] = [(along + 1) % 3, (along + 2) % 3];
      const tube = cylinder(channel.radius ?? Math.min(box[u], box[v]) / 2 - grid.spacing);
      return { distance: (p) => tube.distance([p[u], p[v], p[along]]), thickness: tube.thickness };
    }
    case 'constriction': {
      const { width = box[1] - 2 * grid.spacing, throatWidth = width / 2 } = channel;
      const { throatLength = box[0] / 8, taperLength = box[0] / 8 } = channel;
      const upper: Corner[] = [
        [throatLength / 2, throatWidth / 2],
        [throatLength / 2 + taperLength, width / 2],
        [far + throatLength + taperLength, width / 2],
      ];
      const lower = upper.map(([x, y]): Corner => [x, -y]).reverse();
      return extruded([...upper, ...lower], channel.height, width, throatWidth);
    }
    case 't-junction':
    case 'cross-junction': {
      const { width = box[1] / 2, branchWidth = width } = channel;
      const upper: Corner[] = [
        [branchWidth / 2, far + width],
        [branchWidth / 2, width / 2],
        [far + branchWidth, width / 2],
      ];
      const lower = upper.map(([x, y]): Corner => [x, -y]).reverse();
      const right = [...upper, ...(channel.kind === 't-junction' ? lower.slice(0, 1) : lower)];
      return extruded(right, channel.height, width, branchWidth);
    }
    case 'stl': {
      const { vertices, onOverlap } = loadMesh(channel.file, channel.rotation, context);
      const unit = channel.scale ?? fittingUnit(vertices, grid);
      // Where the mesh is capped at a face of the box, that face's own condition holds.
      const isCap = (corners: Vec3[]): boolean =>
        AXES.some((axis) => {
          const cells = corners.map((corner) => (centre[axis] + corner[axis] * unit) / grid.spacing);
          return Math.max(...cells) < 0.25 || Math.min(...cells) > grid.cells[axis] - 0.25;
        });
      return meshShape(vertices, unit, onOverlap, (corners) => !isCap(corners));
    }
  }
}

export function channelBody(channel: Exclude<Channel, { kind: 'slab' }>, context: BodyContext): Body {
  if (channel.kind === 'mask') return obstacleBody({ ...channel, rotation: [0, 0, 0] }, context);
  const { grid } = context;
  const centre = channel.center ?? boxCentre(grid);
  const interior = interiorOf(channel, centre, context);
  const distance: Distance = (p) => -interior.distance(nearestImage(grid, subtract(p, centre)));
  return { distance, thickness: interior.thickness };
}

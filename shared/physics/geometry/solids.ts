import type { Assets } from '../../core/assets';
import { InputError, type Problem } from '../../core/errors';
import { cellCount, cellIndex, type Grid } from '../../core/grid';
import { add, length, scale, type Vec3, vec3 } from '../../core/vector';
import type { Anchoring } from '../../scenario/anchoring';
import { ownAnchoring } from '../../scenario/channel-faces';
import type { Geometry } from '../../scenario/geometry';
import { type Body, type BodyContext, channelBody, obstacleBody } from './bodies';
import { connectivityWarnings } from './connectivity';
import type { Distance } from './shapes';

/** The channel's wall, or one obstacle with all its copies. */
export interface SolidPart {
  /** Its key in the scenario, such as `geometry.obstacles[0]`. */
  readonly path: string;
  readonly anchoring: Anchoring;
  /** That of the surface with this normal, and its key. A channel's floor, ceiling and sides may have their own. */
  anchoringFacing(normal: Vec3): { readonly anchoring: Anchoring; readonly path: string };
  /** Signed distance in metres, positive in the fluid, periodic images included. */
  distance(position: Vec3): number;
  /** The unit normal of the nearest true surface, pointing into the fluid. */
  normal(position: Vec3): Vec3;
}

export interface Solids {
  readonly parts: readonly SolidPart[];
  /** For each cell, 0 in the fluid, else the index of its part plus one. Where parts overlap, the later one has it. */
  readonly owner: Uint16Array;
  readonly warnings: readonly Problem[];
}

function normalOf(field: Distance, position: Vec3, spacing: number): Vec3 {
  const step = spacing * 1e-4;
  const gradientAt = (p: Vec3): Vec3 =>
    vec3((axis) => {
      const shifted = (sign: number): number => field(vec3((a) => (a === axis ? p[a] + sign * step : p[a])));
      return (shifted(1) - shifted(-1)) / (2 * step);
    });
  // Midway between two surfaces the gradient vanishes; a step aside picks one of them.
  for (const aside of [0, 0.01, 0.5]) {
    const gradient = gradientAt(add(position, scale([0.8, 0.5, 0.3], aside * spacing)));
    if (length(gradient) > 1e-3) return scale(gradient, 1 / length(gradient));
  }
  return [0, 0, 1];
}

/** The parts of a geometry as smooth surfaces, without marking any cells. */
export function buildParts(geometry: Geometry, grid: Grid, assets: Assets): Omit<Solids, 'owner'> {
  const warnings: Problem[] = [];
  const partOf = (path: string, anchoring: Anchoring, build: (context: BodyContext) => Body): SolidPart => {
    const warn = (message: string): void => void warnings.push({ path, message });
    const { distance, smoothDistance = distance, thickness } = build({ path, grid, assets, warn });
    if (thickness < grid.spacing * (1 - 1e-4)) {
      const cells = Number((thickness / grid.spacing).toPrecision(2));
      warn(
        `It is thinner than a cell in places (${cells} cells), which the grid may miss. Enlarge it or refine the grid.`,
      );
    }
    const anchoringFacing: SolidPart['anchoringFacing'] = ([, , up]) => {
      const surface = Math.abs(up) < Math.SQRT1_2 ? 'sides' : up > 0 ? 'floor' : 'ceiling';
      const own = path === 'geometry.channel' ? ownAnchoring(geometry.channel, surface) : undefined;
      return own ? { anchoring: own, path: `${path}.${surface}` } : { anchoring, path: `${path}.anchoring` };
    };
    return {
      path,
      anchoring,
      anchoringFacing,
      distance,
      normal: (position) => normalOf(smoothDistance, position, grid.spacing),
    };
  };
  const { channel, obstacles } = geometry;
  const parts = [
    ...(channel.kind === 'slab' ? [] : [partOf('geometry.channel', channel.anchoring, (c) => channelBody(channel, c))]),
    ...obstacles.map((obstacle, index) =>
      partOf(`geometry.obstacles[${index}]`, obstacle.anchoring, (c) => obstacleBody(obstacle, c)),
    ),
  ];
  return { parts, warnings };
}

/** An interpolated mask's distance can grow this much faster than a true one. */
const STEEPEST_SLOPE = 1.5;

/** In cells. Moved by this, a centre on a face counts on one side of a body only, however either was rounded. */
const NUDGE = [1.1e-5, 1.7e-5, 2.9e-5];

/** Marks the cells whose centres lie in a part, halving only those blocks that its surface may cross. */
function markCells(grid: Grid, distance: Distance, owner: Uint16Array, mark: number): boolean {
  let marked = false;
  const visit = (low: Vec3, high: Vec3): void => {
    const span = vec3((axis) => high[axis] - low[axis] - 1);
    const depth = -distance(vec3((axis) => ((low[axis] + high[axis]) / 2 + NUDGE[axis]) * grid.spacing)) / grid.spacing;
    if (Math.abs(depth) < (STEEPEST_SLOPE * length(span)) / 2) {
      const longest = span.indexOf(Math.max(...span));
      const cut = (ends: Vec3): Vec3 => vec3((axis) => (axis === longest ? (low[axis] + high[axis]) >> 1 : ends[axis]));
      visit(low, cut(high));
      visit(cut(low), high);
    } else if (depth > 0) {
      marked = true;
      for (let k = low[2]; k < high[2]; k++) {
        for (let j = low[1]; j < high[1]; j++) {
          owner.fill(mark, cellIndex(grid, low[0], j, k), cellIndex(grid, high[0], j, k));
        }
      }
    }
  };
  visit([0, 0, 0], grid.cells);
  return marked;
}

/** Lays a geometry on a grid. Throws an InputError if a file cannot be read or no fluid is left. */
export function buildSolids(geometry: Geometry, grid: Grid, assets: Assets): Solids {
  // A part may add to its warnings while its cells are marked.
  const { parts, warnings: partWarnings } = buildParts(geometry, grid, assets);
  const warnings: Problem[] = [];
  const owner = new Uint16Array(cellCount(grid));
  if (parts.length === 0) return { parts, owner, warnings };
  let channelOnly: Uint16Array | undefined;
  for (const [index, { path, distance }] of parts.entries()) {
    if (path !== 'geometry.channel') channelOnly ??= owner.slice();
    if (!markCells(grid, distance, owner, index + 1)) {
      warnings.push({ path, message: 'It makes no cell solid, so it has no effect. Check its size and its place.' });
    }
  }
  if (!owner.includes(0)) {
    throw InputError.at(
      'geometry',
      'The solids fill the box and leave no fluid. Widen the channel or shrink the obstacles.',
    );
  }
  return { parts, owner, warnings: [...partWarnings, ...warnings, ...connectivityWarnings(grid, owner, channelOnly)] };
}

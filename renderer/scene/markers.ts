import type { Grid } from '../../shared/core/grid';
import { AXES, length, scale, subtract, type Vec3, vec3 } from '../../shared/core/vector';
import type { Rgb } from '../../shared/drawing/colour-maps';
import type { Plane } from '../../shared/drawing/plane';
import { MeshBuilder } from './mesh-builder';
import type { Legend, Mesh, Subject, Trail } from './scene';

const POSITIVE: Rgb = [255, 92, 60];
const NEGATIVE: Rgb = [48, 148, 255];
const DISCLINATION: Rgb = [255, 200, 48];
const TRAIL: Rgb = [255, 183, 44];
const MAX_DEFECTS = 2000;
const MAX_LINE_POINTS = 60_000;

/** A path in cells, broken where it crosses a periodic face and rid of steps shorter than `least`. */
export function piecesOf({ cells, spacing }: Grid, path: readonly Vec3[], least: number): Vec3[][] {
  const pieces: Vec3[][] = [];
  for (const point of path.map((position) => scale(position, 1 / spacing))) {
    const last = pieces.at(-1)?.at(-1);
    if (!last || AXES.some((axis) => Math.abs(point[axis] - last[axis]) > cells[axis] / 2)) pieces.push([point]);
    else if (length(subtract(point, last)) > least) pieces.at(-1)?.push(point);
  }
  return pieces;
}

/** Takes out the steps that the grid leaves in a traced line. The ends stay. */
function smoothed(points: readonly Vec3[]): Vec3[] {
  return points.map((point, at) => {
    const [before, after] = [points[at - 1], points[at + 1]];
    return before && after ? vec3((axis) => (before[axis] + 2 * point[axis] + after[axis]) / 4) : point;
  });
}

/** Point defects as balls and disclinations as tubes. With a plane, only the points that lie in it. */
export function defectMarkers(
  { frame: { grid }, defects, lines }: Subject,
  plane?: Plane,
): { mesh: Mesh; legend?: Legend } {
  const mesh = new MeshBuilder();
  const radius = Math.max(...grid.cells) / 70;
  const points = defects
    .map(({ position, charge }) => ({ charge, at: scale(position, 1 / grid.spacing) }))
    .filter(({ at }) => !plane || Math.abs(at[plane.axis] - plane.at) <= 1)
    .slice(0, MAX_DEFECTS);
  for (const { at, charge } of points) {
    mesh.ball(
      plane ? vec3((axis) => (axis === plane.axis ? plane.at : at[axis])) : at,
      radius,
      charge > 0 ? POSITIVE : NEGATIVE,
    );
  }
  let room = plane ? 0 : MAX_LINE_POINTS;
  for (const { points: path, closed } of lines) {
    room -= path.length;
    if (room < 0) break;
    for (const piece of piecesOf(grid, closed ? [...path, path[0]] : path, 0.05)) {
      mesh.tube(smoothed(smoothed(piece)), 0.6 * radius, () => DISCLINATION, 8);
    }
  }
  const entries = [
    ...(points.some(({ charge }) => charge > 0) ? [{ label: '+ defect', colour: POSITIVE }] : []),
    ...(points.some(({ charge }) => !(charge > 0)) ? [{ label: '− defect', colour: NEGATIVE }] : []),
    ...(!plane && lines.length > 0 ? [{ label: 'Disclination', colour: DISCLINATION }] : []),
  ];
  return { mesh: mesh.build('defects', 'glossy'), legend: entries.length > 0 ? { kind: 'dots', entries } : undefined };
}

export function trailMesh(grid: Grid, trails: readonly Trail[]): Mesh {
  const mesh = new MeshBuilder();
  const radius = Math.max(...grid.cells) / 230;
  for (const piece of trails.flatMap((trail) => piecesOf(grid, trail, radius))) mesh.tube(piece, radius, () => TRAIL);
  return mesh.build('trails', 'matt');
}

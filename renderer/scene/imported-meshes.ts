import type { Assets } from '../../shared/core/assets';
import { boxCentre } from '../../shared/core/box';
import type { Grid } from '../../shared/core/grid';
import { add, scale, type Vec3, vectorAt } from '../../shared/core/vector';
import { fittingUnit, loadMesh } from '../../shared/physics/geometry/bodies';
import { arrayCoordinates } from '../../shared/physics/geometry/placement';
import { boundsOf } from '../../shared/physics/geometry/stl';
import type { Geometry } from '../../shared/scenario/geometry';

/** A mesh from a file as it lies in the box, whether or not it covers any cell. Lengths are the grid's. */
export interface ImportedMesh {
  readonly path: string;
  /** Along x, y and z, after its rotation. */
  readonly size: Vec3;
  /** The length of one unit of the file. */
  readonly unit: number;
  /** The unit at which it fits the box: a channel just, and an obstacle with room for the fluid to pass. */
  readonly fittingUnit: number;
  /** Its edges, two points each, in cells. */
  readonly edges: Float32Array;
}

const MOST_TRIANGLES = 6000;
const MOST_COPIES = 64;
const OBSTACLE_SHARE = 0.8;

/** Of a mesh with too many triangles to draw, an even sample. */
function edgesOf(vertices: Float32Array, unit: number, centres: readonly Vec3[], grid: Grid): Float32Array {
  const triangles = vertices.length / 9;
  const stride = Math.ceil((triangles * centres.length) / MOST_TRIANGLES);
  const points: number[] = [];
  for (const centre of centres) {
    for (let triangle = 0; triangle < triangles; triangle += stride) {
      for (const corner of [0, 1, 1, 2, 2, 0]) {
        points.push(...scale(add(centre, scale(vectorAt(vertices, 3 * triangle + corner), unit)), 1 / grid.spacing));
      }
    }
  }
  return Float32Array.from(points);
}

export function importedMeshes(
  { channel, obstacles = [] }: Partial<Geometry> = {},
  grid: Grid,
  assets: Assets,
): ImportedMesh[] {
  const solids = [
    { solid: channel, path: 'geometry.channel' },
    ...obstacles.map((solid, index) => ({ solid, path: `geometry.obstacles[${index}]` })),
  ];
  return solids.flatMap(({ solid, path }) => {
    if (solid?.kind !== 'stl') return [];
    const load = (rotation: Vec3): Float32Array =>
      loadMesh(solid.file, rotation, { path, grid, assets, warn: () => undefined }).vertices;
    const vertices = load(solid.rotation);
    const isChannel = solid === channel;
    const filling = fittingUnit(vertices, grid);
    const unit = solid.scale ?? (isChannel ? filling : fittingUnit(load([0, 0, 0]), grid) / 2);
    const [xs, ys, zs] = arrayCoordinates(
      grid,
      solid.center ?? boxCentre(grid),
      'array' in solid ? solid.array : undefined,
    );
    const centres = zs.flatMap((z) => ys.flatMap((y) => xs.map((x): Vec3 => [x, y, z]))).slice(0, MOST_COPIES);
    const size = scale(boundsOf(vertices).size, unit);
    return [
      {
        path,
        size,
        unit,
        fittingUnit: filling * (isChannel ? 1 : OBSTACLE_SHARE),
        edges: edgesOf(vertices, unit, centres, grid),
      },
    ];
  });
}

import { cellIndex, type Grid } from '../../core/grid';
import { AXES, axesAlong, type Vec3, vec3 } from '../../core/vector';
import { type Boundaries, type Face, facesOf } from '../../scenario/boundaries';

/** The faces in the kernels' order, −x, +x, −y, +y, −z, +z; undefined where periodic. */
export function facesInOrder(boundaries: Boundaries): (Face | undefined)[] {
  const faces = facesOf(boundaries);
  return AXES.flatMap((axis) => [-1, 1].map((side) => faces.find((face) => face.axis === axis && face.side === side)));
}

export const inwardNormal = ({ axis, side }: Pick<Face, 'axis' | 'side'>): Vec3 =>
  vec3((a) => (a === axis ? -side : 0));

export interface FaceCell {
  readonly cell: number;
  /** The centre of the cell's side that lies on the face, in metres. */
  readonly point: Vec3;
}

/** The cells that touch a face, the first of `axesAlong` running fastest. */
export function cellsOnFace(grid: Grid, { axis, side }: Pick<Face, 'axis' | 'side'>): FaceCell[] {
  const [u, v] = axesAlong(axis);
  const layer = side < 0 ? 0 : grid.cells[axis] - 1;
  return Array.from({ length: grid.cells[u] * grid.cells[v] }, (_, at) => {
    const index = vec3((a) => (a === u ? at % grid.cells[u] : a === v ? Math.floor(at / grid.cells[u]) : layer));
    const point = vec3((a) => (index[a] + 0.5 + (a === axis ? side / 2 : 0)) * grid.spacing);
    return { cell: cellIndex(grid, ...index), point };
  });
}

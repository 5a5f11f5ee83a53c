import { CELL_TYPES, type PointDefect, type Unstructured } from '../../../core/frame';
import type { Grid } from '../../../core/grid';
import type { SeriesValues } from '../../../core/quantity';
import { biaxialityOf, matrixOf, orderOf, tensorAt } from '../../../core/tensor';
import { AXES, axesAlong, vec3, vectorAt } from '../../../core/vector';

/** Shifts the zero off the vertices and edges where a symmetric field would put it. */
const ASIDE = [3.1e-7, 1.7e-7];
/** Parts of Q across the plane up to this size are round-off. */
const FLAT = 1e-6;

/**
 * The ±½ defects on a mesh of triangles, where a grid may be too coarse to tell: the zeros of the traceless part of Q in
 * the plane. Undefined for any other mesh, and if the director leaves the plane, where that test does not hold.
 */
export function coresOf({ points, cells, fields }: Unstructured, grid: Grid): PointDefect[] | undefined {
  const normal = AXES.findLast((axis) => grid.cells[axis] === 1 && grid.periodic[axis]);
  if (cells?.[0] !== CELL_TYPES.triangle || normal === undefined) return undefined;
  const [u, v] = axesAlong(normal);
  const matrices = Array.from({ length: points.length / 3 }, (_, point) => matrixOf(tensorAt(fields.q.data, point)));
  if (matrices.some((q) => Math.hypot(q[normal][u], q[normal][v]) > FLAT)) return undefined;
  const parts = matrices.map((q) => [(q[u][u] - q[v][v]) / 2 - ASIDE[0], q[u][v] - ASIDE[1]]);
  const cores: PointDefect[] = [];
  for (let at = 0; at < cells.length; at += 4) {
    const corners = [cells[at + 1], cells[at + 2], cells[at + 3]];
    const weights = corners.map((_, k) => {
      const [a, b] = [parts[corners[(k + 1) % 3]], parts[corners[(k + 2) % 3]]];
      return a[0] * b[1] - a[1] * b[0];
    });
    const total = weights[0] + weights[1] + weights[2];
    if (!weights.every((weight) => weight * total > 0)) continue;
    const mean = (read: (point: number) => number): number =>
      corners.reduce((all, point, k) => all + (weights[k] / total) * read(point), 0);
    // The same zero marks a director that stands along the normal, which is no defect.
    if (mean((point) => matrices[point][normal][normal]) >= 0) continue;
    cores.push({
      position: vec3((axis) => mean((point) => vectorAt(points, point)[axis])),
      charge: Math.sign(total) / 2,
    });
  }
  return cores;
}

/** The least order and the greatest biaxiality at the solver's own points, which resolve cores that the grid misses. */
export function extremesOf({ points, fields }: Unstructured, threshold: number): SeriesValues {
  let [leastOrder, greatestBiaxiality] = [Infinity, 0];
  for (let point = 0; point < points.length / 3; point++) {
    const q = tensorAt(fields.q.data, point);
    const order = orderOf(q);
    leastOrder = Math.min(leastOrder, order);
    if (order > threshold) greatestBiaxiality = Math.max(greatestBiaxiality, biaxialityOf(q));
  }
  return { leastOrder, greatestBiaxiality };
}

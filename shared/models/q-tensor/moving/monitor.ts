import { biaxialityOf, contract } from '../../../core/tensor';
import { sidesOf, signedArea, type TriangleMesh } from '../../../solvers/elements/triangles';
import type { Solution } from '../triangles/frame';
import type { Section } from '../triangles/section';
import type { MovingScheme } from './scheme';

/** m, the root that the Beckett–Mackenzie monitors take. */
const ROOT = 3;
const SMOOTHINGS = 2;
/** The corners, then the middles of the edges. */
const NODES = [
  [0, 0],
  [1, 0],
  [0, 1],
  [0.5, 0],
  [0.5, 0.5],
  [0, 0.5],
] as const;

/** The size of the slope at the centre, and that of the Hessian, of the quadratic with these values at `NODES`. */
function derivativesOf(
  [a, b, c, ab, bc, ac]: readonly number[],
  [xs, ys, xt, yt]: readonly number[],
): [number, number] {
  const ss = 4 * (a + b - 2 * ab);
  const tt = 4 * (a + c - 2 * ac);
  const st = 4 * (a + bc - ab - ac);
  const [s, t] = [b - a - ss / 6 + st / 3, c - a - tt / 6 + st / 3];
  const determinant = xs * yt - ys * xt;
  const [x, y] = [
    [yt / determinant, -ys / determinant],
    [-xt / determinant, xs / determinant],
  ];
  const second = (u: number[], v: number[]): number =>
    u[0] * v[0] * ss + (u[0] * v[1] + u[1] * v[0]) * st + u[1] * v[1] * tt;
  return [
    Math.hypot(x[0] * s + x[1] * t, y[0] * s + y[1] * t),
    Math.hypot(second(x, x), Math.SQRT2 * second(x, y), second(y, y)),
  ];
}

/** Averages over the elements round each vertex, and back. The reference mesh is regular, so all weigh the same. */
function smoothed({ triangles, vertexNodes, vertexCount }: TriangleMesh, values: Float64Array): Float64Array {
  const [sums, counts] = [new Float64Array(vertexCount), new Float64Array(vertexCount)];
  triangles.forEach((vertex, at) => {
    sums[vertexNodes[vertex]] += values[Math.floor(at / 3)];
    counts[vertexNodes[vertex]]++;
  });
  const meanAt = (at: number): number => sums[vertexNodes[triangles[at]]] / counts[vertexNodes[triangles[at]]];
  return values.map((_, element) => (meanAt(3 * element) + meanAt(3 * element + 1) + meanAt(3 * element + 2)) / 3);
}

/** The weight w of each element, smoothed in space. Vertices gather where it is large. */
export function monitorOf(
  section: Section,
  { monitor, monitorLength }: MovingScheme,
  { space, points, x }: Solution,
): Float64Array {
  const { mesh } = space;
  const unit = monitorLength ?? Math.min(...section.region.size);
  const terms = Float64Array.from(space.nodes, (_, element) => {
    const inputs = NODES.map(([s, t]) => {
      const q = section.tensorOf(space.valueAt(x, element, s, t));
      // The paper's Q is √(3/2) times ours.
      return monitor.startsWith('biaxiality') ? biaxialityOf(q) : 1.5 * contract(q, q);
    });
    const [slope, curvature] = derivativesOf(
      inputs,
      sidesOf(mesh, points, element).map((side) => side / unit),
    );
    if (monitor === 'arc-length') return Math.hypot(1, slope);
    return monitor === 'biaxiality-curvature' ? curvature ** (1 / ROOT) : slope ** (1 / ROOT);
  });
  const [width, height] = section.region.size;
  const mean =
    terms.reduce((all, term, element) => all + term * Math.abs(signedArea(mesh, points, element)), 0) /
    (width * height);
  let weights: Float64Array = monitor === 'arc-length' ? terms : terms.map((term) => Math.max(1, mean) + term);
  for (let pass = 0; pass < SMOOTHINGS; pass++) weights = smoothed(mesh, weights);
  return weights;
}

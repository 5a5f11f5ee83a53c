import { gaussLegendre } from '../../numerics/quadrature';

/** The corners at the ends of each edge, in the edge's direction. */
export const EDGES = [
  [0, 1],
  [1, 2],
  [0, 2],
] as const;

export const functionCount = (degree: number): number => ((degree + 1) * (degree + 2)) / 2;

/** Legendre's polynomials up to a degree, then their first and their second derivatives. */
function legendre(x: number, degree: number): number[][] {
  const value = [1, x];
  const slope = [0, 1];
  const curve = [0, 0];
  for (let n = 2; n <= degree; n++) {
    value.push(((2 * n - 1) * x * value[n - 1] - (n - 1) * value[n - 2]) / n);
    slope.push(n * value[n - 1] + x * slope[n - 1]);
    curve.push((n + 1) * slope[n - 1] + x * curve[n - 1]);
  }
  return [value, slope, curve];
}

/**
 * The hierarchical functions at the barycentric point (1 − s − t, s, t): for each its value, ∂/∂s and ∂/∂t. The three
 * corners come first, then for each degree m its three edge functions and its m − 2 interior ones.
 */
export function basisAt(degree: number, s: number, t: number): number[] {
  const l = [1 - s - t, s, t];
  const out = [l[0], -1, -1, s, 1, 0, t, 0, 1];
  const add = (value: number, by: readonly number[]): void => void out.push(value, by[1] - by[0], by[2] - by[0]);
  const alongEdges = EDGES.map(([i, j]) => legendre(l[j] - l[i], degree - 1));
  const [[first, firstSlope], [second, secondSlope]] = [alongEdges[0], legendre(2 * t - 1, degree - 3)];
  const bubble = l[0] * s * t;
  for (let m = 2; m <= degree; m++) {
    for (let edge = 0; edge < 3; edge++) {
      const [i, j] = EDGES[edge];
      const size = -4 / (m * (m - 1));
      const [kernel, change] = [size * alongEdges[edge][1][m - 1], size * alongEdges[edge][2][m - 1] * l[i] * l[j]];
      const by = [0, 0, 0];
      by[i] = l[j] * kernel - change;
      by[j] = l[i] * kernel + change;
      add(l[i] * l[j] * kernel, by);
    }
    for (let i = 0, j = m - 3; j >= 0; i++, j--) {
      const kernel = first[i] * second[j];
      const across = firstSlope[i] * second[j];
      const up = 2 * first[i] * secondSlope[j];
      add(bubble * kernel, [
        s * t * kernel - bubble * across,
        l[0] * t * kernel + bubble * across,
        l[0] * s * kernel + bubble * up,
      ]);
    }
  }
  return out;
}

/** s, t and a share of the area. */
export type TrianglePoint = readonly [s: number, t: number, weight: number];

/** Dunavant's rule of degree 8: two barycentric coordinates and the weight of each set of symmetric points. */
const SYMMETRIC_RULE = [
  [1 / 3, 1 / 3, 0.144315607677787],
  [0.459292588292723, 0.459292588292723, 0.095091634267285],
  [0.17056930775176, 0.17056930775176, 0.103217370534718],
  [0.050547228317031, 0.050547228317031, 0.032458497623198],
  [0.008394777409958, 0.263112829634638, 0.027230314174435],
].flatMap(([a, b, weight], set): TrianglePoint[] => {
  const c = 1 - a - b;
  const pairs = [
    [a, b],
    [b, c],
    [c, a],
    [b, a],
    [c, b],
    [a, c],
  ];
  return pairs.slice(0, set === 0 ? 1 : a === b ? 3 : 6).map(([s, t]) => [s, t, weight]);
});

/** A rule with positive weights that is exact up to a degree. Past 8 it is Gauss's on a square, collapsed to the triangle. */
export function triangleRule(degree: number): readonly TrianglePoint[] {
  if (degree <= 8) return SYMMETRIC_RULE;
  const line = gaussLegendre(Math.ceil(degree / 2) + 1);
  return line.flatMap(({ position: t, weight }) =>
    line.map((across): TrianglePoint => [across.position * (1 - t), t, 2 * (1 - t) * weight * across.weight]),
  );
}

/** The basis at a rule's points, which run fastest. */
export interface BasisTable {
  readonly functions: number;
  readonly weights: Float64Array;
  readonly values: Float64Array;
  readonly byS: Float64Array;
  readonly byT: Float64Array;
}

export function tabulate(degree: number, points: readonly TrianglePoint[]): BasisTable {
  const functions = functionCount(degree);
  const rows = points.map(([s, t]) => basisAt(degree, s, t));
  const [values, byS, byT] = [0, 1, 2].map((part) =>
    Float64Array.from(
      { length: functions * points.length },
      (_, at) => rows[at % points.length][3 * Math.floor(at / points.length) + part],
    ),
  );
  return { functions, weights: Float64Array.from(points, ([, , weight]) => weight), values, byS, byT };
}

/** Tables for each degree on the points that `pointsFor` chooses, made when first asked for. */
export function tablesOn(pointsFor: (degree: number) => readonly TrianglePoint[]): (degree: number) => BasisTable {
  const tables: BasisTable[] = [];
  return (degree) => {
    tables[degree] ??= tabulate(degree, pointsFor(degree));
    return tables[degree];
  };
}

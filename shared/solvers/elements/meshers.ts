import Delaunator from 'delaunator';
import { connect, type Point, type Region, type TriangleMesh } from './triangles';

/** Rectangles cut in two, along alternate diagonals. A periodic axis needs at least two. */
export function regularMesh(region: Region, columns: number, rows: number): TriangleMesh {
  const [places, corners]: [Point[], number[]] = [[], []];
  for (let j = 0; j <= rows; j++) {
    for (let i = 0; i <= columns; i++) {
      const [a, b, c, d] = [0, 1, columns + 2, columns + 1].map((offset) => places.length + offset);
      places.push([region.size[0] * (i / columns), region.size[1] * (j / rows)]);
      if (i < columns && j < rows) corners.push(...((i + j) % 2 ? [a, b, d, b, c, d] : [a, b, c, a, c, d]));
    }
  }
  return connect(region, places, corners);
}

/** How far inside the outline a point lies, and the inward normal at the nearest point of the outline. */
export function outlineNear({ size, cornerRadius }: Region, point: Point): { depth: number; normal: Point } {
  const inwards = [0, 1].map((axis) => (point[axis] < size[axis] / 2 ? 1 : -1));
  const [u, v] = [0, 1].map((axis) => cornerRadius - Math.min(point[axis], size[axis] - point[axis]));
  if (u > 0 && v > 0 && cornerRadius > 0) {
    const distance = Math.hypot(u, v);
    return { depth: cornerRadius - distance, normal: [(inwards[0] * u) / distance, (inwards[1] * v) / distance] };
  }
  return { depth: cornerRadius - Math.max(u, v), normal: u > v ? [inwards[0], 0] : [0, inwards[1]] };
}

export type Spacing = (point: Point) => number;

const FEWEST_ARC_SEGMENTS = 4;
const SMOOTHING_ROUNDS = 5;
/** A vertex among equilateral triangles has 0.87 squared spacings to itself; boxes end between this and its half. */
const LARGEST_BOX = 1.2;

/** Shares of a line's length, from 0 up to but without 1, that lie a local spacing apart. */
function divide(length: number, spacingAt: (share: number) => number, fewest: number): number[] {
  const marks = [0];
  for (let at = 0; at < 1; marks.push(at)) at += Math.min(1 / 8, spacingAt(at) / length / 8);
  const steps = marks.length - 2 + (1 - marks[marks.length - 2]) / (marks[marks.length - 1] - marks[marks.length - 2]);
  const count = Math.max(fewest, Math.round(steps / 8));
  return Array.from({ length: count }, (_, index) => {
    const place = (steps * index) / count;
    const whole = Math.floor(place);
    return marks[whole] + (place - whole) * (marks[whole + 1] - marks[whole]);
  });
}

function outlinePoints({ size, periodic, cornerRadius: r }: Region, spacingAt: Spacing): Point[] {
  const points: Point[] = [];
  for (const axis of [0, 1]) {
    const length = size[axis] - 2 * r;
    const at = (share: number, level: number): Point =>
      axis === 0 ? [r + share * length, level] : [level, r + share * length];
    const levels = [0, size[1 - axis]];
    for (const level of length > 1e-9 * size[axis] ? levels : []) {
      const local = (share: number): number =>
        Math.min(...(periodic[1 - axis] ? levels : [level]).map((l) => spacingAt(at(share, l))));
      for (const share of divide(length, local, periodic[axis] ? 2 : 1).slice(1)) points.push(at(share, level));
    }
  }
  for (const [i, j] of [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ]) {
    const mirrored = (x: number, y: number): Point => [i ? size[0] - x : x, j ? size[1] - y : y];
    const at = (share: number): Point =>
      mirrored(r * (1 - Math.sin((share * Math.PI) / 2)), r * (1 - Math.cos((share * Math.PI) / 2)));
    const shares = r > 0 ? divide((Math.PI * r) / 2, (share) => spacingAt(at(share)), FEWEST_ARC_SEGMENTS) : [];
    points.push(...shares.map(at), mirrored(0, r));
  }
  return points;
}

/** Calls `visit` with the centre of each box of a subdivision that follows the spacing, until it gives false. */
export function forEachSeed(
  { size }: Region,
  spacingAt: Spacing,
  visit: (point: Point, spacing: number) => boolean,
): void {
  const split = (x: number, y: number, width: number, height: number): boolean => {
    const spacing = spacingAt([x, y]);
    // A fine wall may lie along the edge of a box whose centre is content.
    const finest = Math.min(
      ...[-0.5, 0.5].flatMap((side) => [spacingAt([x + side * width, y]), spacingAt([x, y + side * height])]),
    );
    if (width * height <= LARGEST_BOX * Math.min(spacing, 2 * finest) ** 2 && Math.max(width, height) < 2 * spacing)
      return visit([x, y], spacing);
    return width >= height
      ? split(x - width / 4, y, width / 2, height) && split(x + width / 4, y, width / 2, height)
      : split(x, y - height / 4, width, height / 2) && split(x, y + height / 4, width, height / 2);
  };
  split(size[0] / 2, size[1] / 2, size[0], size[1]);
}

/** Delaunator's tolerances are absolute, so it is given a region of unit size. */
function triangulate(points: Point[], unit: number): number[] {
  const { triangles } = Delaunator.from(
    points,
    ([x]) => x / unit,
    ([, y]) => y / unit,
  );
  const kept: number[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const a = points[triangles[at]];
    const b = points[triangles[at + 1]];
    const c = points[triangles[at + 2]];
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    if (Math.abs(area) > 1e-9 * ((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2))
      kept.push(triangles[at], triangles[at + 1], triangles[at + 2]);
  }
  return kept;
}

/** A smoothed Delaunay mesh whose edges are about as long as `spacingAt` asks. The region is convex, so it needs no constraints. */
export function gradedMesh(region: Region, spacingAt: Spacing): TriangleMesh {
  const points = outlinePoints(region, spacingAt);
  const [fixed, unit] = [points.length, Math.max(...region.size)];
  forEachSeed(region, spacingAt, (point, spacing) => {
    if (outlineNear(region, point).depth > 0.5 * spacing) points.push(point);
    return true;
  });
  for (let round = 0; round < SMOOTHING_ROUNDS; round++) {
    const corners = triangulate(points, unit);
    const sums = new Float64Array(3 * points.length);
    for (const [at, vertex] of corners.entries()) {
      const [x, y] = points[corners[at % 3 === 2 ? at - 2 : at + 1]];
      sums[3 * vertex] += x;
      sums[3 * vertex + 1] += y;
      sums[3 * vertex + 2]++;
    }
    for (let vertex = fixed; vertex < points.length; vertex++) {
      points[vertex] = [sums[3 * vertex] / sums[3 * vertex + 2], sums[3 * vertex + 1] / sums[3 * vertex + 2]];
    }
  }
  const corners = triangulate(points, unit);
  // Where two arcs meet, their shared end was listed twice, and the triangulation has used it once.
  const used = [...new Set(corners)];
  const rank = new Map(used.map((vertex, at) => [vertex, at]));
  return connect(
    region,
    used.map((vertex) => points[vertex]),
    corners.map((vertex) => rank.get(vertex) ?? 0),
  );
}

import type { Grid } from '../../shared/core/grid';
import { asVector, cellAt, isInside } from '../../shared/core/sampler';
import { add, length, scale, subtract, type Vec3, vec3 } from '../../shared/core/vector';
import type { Colouring } from '../../shared/drawing/colouring';
import { fieldSampler } from '../../shared/drawing/drawable';
import type { Plane } from '../../shared/drawing/plane';
import { SOLID_COLOUR } from '../../shared/drawing/solid-shapes';
import { MeshBuilder } from './mesh-builder';
import type { Mesh, Subject } from './scene';

/** Steps of an additive recurrence that fills a cube evenly: powers of the inverse root of x⁴ = x + 1. */
const SEED_STEPS = [1, 2, 3].map((power) => 1.2207440846057596 ** -power);

const SEEDS_PER_LINE = 12;
/** Points scattered a unit apart number about this many to a unit of area, so `count` lines cross a cube. */
const PACKING = 0.7;

/** Points that have been drawn, sorted into cubes as wide as the greatest distance that is asked about. */
class Occupancy {
  private readonly cubes = new Map<number, Vec3[]>();

  constructor(private readonly width: number) {}

  add(point: Vec3): void {
    const key = this.keyOf(point, 13);
    this.cubes.set(key, [...(this.cubes.get(key) ?? []), point]);
  }

  hasWithin(point: Vec3, distance: number): boolean {
    for (let neighbour = 0; neighbour < 27; neighbour++) {
      if (this.cubes.get(this.keyOf(point, neighbour))?.some((other) => length(subtract(other, point)) < distance))
        return true;
    }
    return false;
  }

  /** The 27 cubes about a point are numbered in base 3, so 13 is its own. */
  private keyOf(point: Vec3, neighbour: number): number {
    const index = (axis: number): number =>
      Math.floor(point[axis] / this.width) + (Math.floor(neighbour / 3 ** axis) % 3);
    return index(0) + 2 ** 16 * (index(1) + 2 ** 16 * index(2));
  }
}

/** The distance between lines that a density asks for. It follows the size of the box, whatever its shape. */
export function lineSeparation({ cells }: Grid, count: number, plane?: Plane): number {
  const sides = cells.filter((side, axis) => axis !== plane?.axis && side > 1);
  const size = sides.reduce((product, side) => product * side, 1) ** (1 / Math.max(1, sides.length));
  return sides.length === 3 ? size * Math.sqrt(PACKING / count) : (2 * size) / count;
}

/**
 * Lines along the velocity, in cells, by the midpoint rule. With a plane, lines along the part that lies in it. They
 * are evenly spaced: one starts only a whole separation from the others, and ends where it comes within half of one.
 */
export function traceStreamlines(subject: Subject, count: number, topSpeed: number, plane?: Plane): Vec3[][] {
  const { grid } = subject.frame;
  const velocity = fieldSampler(subject, 'velocity');
  const longest = Math.max(...grid.cells);
  const step = Math.max(0.25, longest / 120);
  const separation = lineSeparation(grid, count, plane);
  const drawn = new Occupancy(separation);

  function heading(point: Vec3): Vec3 | undefined {
    if (!isInside(grid, point) || subject.solids?.owner[cellAt(grid, point)]) return undefined;
    const whole = asVector(velocity(point));
    const u = vec3((axis) => (axis === plane?.axis || grid.cells[axis] === 1 ? 0 : whole[axis]));
    return length(u) > 1e-3 * topSpeed ? scale(u, 1 / length(u)) : undefined;
  }

  function follow(seed: Vec3, stride: number): Vec3[] {
    const points: Vec3[] = [];
    for (let point = seed; points.length < (1.5 * longest) / step; ) {
      const first = heading(point);
      const second = first && heading(add(point, scale(first, stride / 2)));
      if (!second) break;
      point = add(point, scale(second, stride));
      if (drawn.hasWithin(point, separation / 2)) break;
      if (points.length > 4 && length(subtract(point, seed)) < step / 2) return [...points, seed];
      if (isInside(grid, point)) points.push(point);
    }
    return points;
  }

  const seeds = Array.from({ length: SEEDS_PER_LINE * count }, (_, index) =>
    vec3((axis) => (axis === plane?.axis ? plane.at : ((0.5 + (index + 1) * SEED_STEPS[axis]) % 1) * grid.cells[axis])),
  );
  return seeds.flatMap((seed) => {
    if (drawn.hasWithin(seed, separation)) return [];
    const ahead = follow(seed, step);
    const isClosed = ahead.at(-1) === seed;
    const line = [...(isClosed ? [] : follow(seed, -step).reverse()), seed, ...ahead];
    if (line.length <= 3 || line.length * step < 2 * separation) return [];
    for (const point of line) drawn.add(point);
    return [line];
  });
}

export function streamlineMesh(subject: Subject, lines: readonly Vec3[][], colouring: Colouring): Mesh {
  const radius = Math.max(...subject.frame.grid.cells) / 900;
  const mesh = new MeshBuilder();
  for (const line of lines) mesh.tube(line, radius, (index) => colouring.at(line[index]) ?? SOLID_COLOUR);
  return mesh.build('streamlines', 'matt');
}

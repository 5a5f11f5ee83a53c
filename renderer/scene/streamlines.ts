import { asVector, cellAt, isInside } from '../../shared/core/sampler';
import { add, length, scale, type Vec3, vec3 } from '../../shared/core/vector';
import type { Colouring } from '../../shared/drawing/colouring';
import { fieldSampler } from '../../shared/drawing/drawable';
import type { Plane } from '../../shared/drawing/plane';
import { SOLID_COLOUR } from '../../shared/drawing/solid-shapes';
import { MeshBuilder } from './mesh-builder';
import type { Mesh, Subject } from './scene';

/** Steps of an additive recurrence that fills a cube evenly: powers of the inverse root of x⁴ = x + 1. */
const SEED_STEPS = [1, 2, 3].map((power) => 1.2207440846057596 ** -power);

/** Lines along the velocity, in cells, by the midpoint rule. With a plane, lines along the part that lies in it. */
export function traceStreamlines(subject: Subject, count: number, topSpeed: number, plane?: Plane): Vec3[][] {
  const { grid } = subject.frame;
  const velocity = fieldSampler(subject, 'velocity');
  const longest = Math.max(...grid.cells);
  const step = Math.max(0.25, longest / 120);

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
      if (isInside(grid, point)) points.push(point);
    }
    return points;
  }

  const seeds = Array.from({ length: count }, (_, index) =>
    vec3((axis) => (axis === plane?.axis ? plane.at : ((0.5 + (index + 1) * SEED_STEPS[axis]) % 1) * grid.cells[axis])),
  );
  return seeds
    .map((seed) => [...follow(seed, -step).reverse(), seed, ...follow(seed, step)])
    .filter((line) => line.length > 3);
}

export function streamlineMesh(subject: Subject, lines: readonly Vec3[][], colouring: Colouring): Mesh {
  const radius = Math.max(...subject.frame.grid.cells) / 520;
  const mesh = new MeshBuilder();
  for (const line of lines) mesh.tube(line, radius, (index) => colouring.at(line[index]) ?? SOLID_COLOUR);
  return mesh.build('streamlines', 'matt');
}

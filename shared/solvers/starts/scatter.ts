import { boxSize, nearestImage } from '../../core/box';
import { InputError } from '../../core/errors';
import type { Grid } from '../../core/grid';
import { subtract, type Vec3 } from '../../core/vector';
import { seededRandom } from '../../numerics/random';
import type { SolidPart } from '../../physics/geometry/solids';

/** The disc that a soliton takes up, seen along z. */
export interface Footprint {
  readonly centre: Vec3;
  readonly radius: number;
}

export interface Surroundings {
  readonly grid: Grid;
  readonly taken: readonly Footprint[];
  readonly solids: readonly SolidPart[];
}

const TRIES_PER_COPY = 2000;

/** Centres for discs of one radius at height `z`, each drawn at random until it falls on free fluid. */
export function scatterCentres(
  { count, seed, radius, z }: { count: number; seed: number; radius: number; z: number },
  { grid, taken, solids }: Surroundings,
  path: string,
): Vec3[] {
  const random = seededRandom(seed);
  const box = boxSize(grid);
  const placed = [...taken];
  const coordinate = (axis: 0 | 1): number => {
    const margin = grid.periodic[axis] ? 0 : Math.min(radius, box[axis] / 2);
    return margin + random() * (box[axis] - 2 * margin);
  };
  const apart = (centre: Vec3, other: Footprint): boolean => {
    const [dx, dy] = nearestImage(grid, subtract(centre, other.centre));
    return dx * dx + dy * dy >= (radius + other.radius) ** 2;
  };
  // A channel's floor and ceiling are always near, so solids are sought round the rim, not by their distance.
  const inFluid = ([x, y]: Vec3, part: SolidPart): boolean =>
    part.distance([x, y, z]) >= radius ||
    Array.from({ length: 64 }).every((_, point) => {
      const [r, angle] = [radius * Math.sqrt(point / 63), point * Math.PI * (3 - Math.sqrt(5))];
      return part.distance([x + r * Math.cos(angle), y + r * Math.sin(angle), z]) > radius / 8;
    });

  for (let tries = 0; placed.length < taken.length + count; tries++) {
    if (tries === TRIES_PER_COPY) {
      throw InputError.at(
        path,
        `Only ${placed.length - taken.length} of ${count} copies found room. Ask for fewer, lower the radius or the ` +
          'separation, or enlarge the box.',
      );
    }
    const centre: Vec3 = [coordinate(0), coordinate(1), z];
    if (placed.every((other) => apart(centre, other)) && solids.every((part) => inFluid(centre, part))) {
      placed.push({ centre, radius });
      tries = -1;
    }
  }
  return placed.slice(taken.length).map(({ centre }) => centre);
}

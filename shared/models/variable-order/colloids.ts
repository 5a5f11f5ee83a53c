import type { Assets } from '../../core/assets';
import type { Problem } from '../../core/errors';
import { cellCentre, cellCount, forEachCell } from '../../core/grid';
import { add, length, scale, type Vec3, vec3 } from '../../core/vector';
import { obstacleBody } from '../../physics/geometry/bodies';
import type { Distance } from '../../physics/geometry/shapes';
import type { NodeLattice } from '../../solvers/nodes/mesh';
import type { VariableOrderScenario } from './schema';

/** Numbers for each node in `Colloids.anchoring`. */
export const ANCHORING_SIZE = 14;
export const [PULL, OFFSET, WEIGHT] = [9, 12, 13];

export interface Colloids {
  /**
   * For each node a matrix A, a vector b (`PULL`), and numbers c (`OFFSET`) and w (`WEIGHT`). The density of the anchoring
   * energy is (s²/2)(n·An − 2b·n + c) + (w/2)(s − s*)². Absent without weak colloids.
   */
  readonly anchoring?: Float64Array;
  /** The directors of the nodes that fixed colloids hold. */
  readonly held: ReadonlyMap<number, Vec3>;
  /** 1 at nodes inside a colloid, whose values mean nothing. */
  readonly inside: Uint8Array;
  /** For each cell, the number of the colloid that holds its centre. */
  readonly solid?: Float32Array;
  readonly warnings: readonly Problem[];
}

function normalOf(distance: Distance, position: Vec3, { axes, grid }: NodeLattice): Vec3 {
  const along = (axis: number, sign: number): number =>
    distance(
      add(
        position,
        vec3((a) => (a === axis ? (sign * grid.spacing) / 16 : 0)),
      ),
    );
  const slope = vec3((axis) => (axes.includes(axis) ? along(axis, 1) - along(axis, -1) : 0));
  return scale(slope, length(slope) > 1e-9 * grid.spacing ? 1 / length(slope) : 0);
}

/** The surface is spread over the volume as 4πε|∇φ|², where φ = 1/2 + arctan(distance/ε)/π. */
const surfaceDensity = (distance: number, width: number): number =>
  4 / (Math.PI * width * (1 + (distance / width) ** 2) ** 2);

function addAnchoring(terms: Float64Array, weight: number, normal: Vec3, signed: boolean): void {
  for (let a = 0; a < 3; a++) {
    terms[4 * a] += weight;
    if (signed) terms[PULL + a] += weight * normal[a];
    else for (let b = 0; b < 3; b++) terms[3 * a + b] -= weight * normal[a] * normal[b];
  }
  if (signed) terms[OFFSET] += weight;
  terms[WEIGHT] += weight;
}

export function placeColloids({ geometry }: VariableOrderScenario, lattice: NodeLattice, assets: Assets): Colloids {
  const { grid, size } = lattice;
  const { obstacles } = geometry;
  const weak = obstacles.some(({ anchoring }) => anchoring.kind !== 'fixed');
  const terms = weak ? new Float64Array(ANCHORING_SIZE * size) : undefined;
  const solid = obstacles.length > 0 ? new Float32Array(cellCount(grid)) : undefined;
  const [held, inside, warnings] = [new Map<number, Vec3>(), new Uint8Array(size), [] as Problem[]];
  for (const [index, obstacle] of obstacles.entries()) {
    const path = `geometry.obstacles[${index}]`;
    const warn = (message: string): number => warnings.push({ path, message });
    const { distance, smoothDistance = distance, thickness } = obstacleBody(obstacle, { path, grid, assets, warn });
    const { anchoring } = obstacle;
    const width = (anchoring.kind !== 'fixed' && anchoring.width) || 2 * grid.spacing;
    if (thickness < 2 * grid.spacing) warn('This colloid is thinner than two cells. Enlarge it or refine the grid.');
    if (width < grid.spacing) warn('Its surface is narrower than a cell, so the grid may miss it. Widen it.');
    for (let node = 0; node < size; node++) {
      const position = lattice.position(node);
      const away = distance(position);
      if (away < 0) inside[node] = 1;
      if (anchoring.kind === 'fixed') {
        if (away <= 0) held.set(node, normalOf(smoothDistance, position, lattice));
      } else if (terms) {
        const weight = anchoring.strength * surfaceDensity(away, width);
        const normal = normalOf(smoothDistance, position, lattice);
        addAnchoring(terms.subarray(ANCHORING_SIZE * node), weight, normal, anchoring.kind === 'outward');
      }
    }
    forEachCell(grid, (cell, i, j, k) => {
      if (solid && distance(cellCentre(grid, i, j, k)) < 0) solid[cell] = index + 1;
    });
    if (!solid?.includes(index + 1)) warn('It holds the centre of no cell. Check its size and its place.');
  }
  if (solid && !solid.includes(0)) {
    warnings.push({
      path: 'geometry.obstacles',
      message: 'The colloids fill the box and leave no fluid. Shrink them.',
    });
  }
  return { anchoring: terms, held, inside, solid, warnings };
}

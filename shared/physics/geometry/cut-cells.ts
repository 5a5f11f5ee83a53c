import { cellCentre, cellCount, type Grid } from '../../core/grid';
import { Neighbours } from '../../core/neighbours';
import { add, scale, type Vec3, vec3 } from '../../core/vector';
import type { Solids } from './solids';

/** A link from a fluid cell to a solid one. */
export interface CutLink {
  readonly cell: number;
  readonly solidCell: number;
  readonly offset: Vec3;
  /** The index of the part whose surface cuts it. */
  readonly part: number;
  /** The share of it that lies in the fluid. */
  readonly share: number;
}

export interface CutCells {
  /** The cut links along the axes. */
  readonly links: readonly CutLink[];
  /**
   * In cells, on both sides of the surface: signed distances whose linear interpolation along a link gives its share.
   * Undefined if the surfaces all lie halfway between cells.
   */
  readonly distances?: Float32Array;
}

/** In cells. A centre on the surface counts as this far from it, so that no share is 0/0. */
const LEAST_DISTANCE = 1e-3;
/** How much a cell's true distance counts beside its links, which decide unless they cannot. */
const TRUE_WEIGHT = 1e-6;

/** The offset of each direction of `Neighbours`. */
const STEPS = [0, 1, 2, 3, 4, 5].map((direction) =>
  vec3((axis) => (axis === direction >> 1 ? 1 - 2 * (direction % 2) : 0)),
);

export function centreOf(grid: Grid, cell: number): Vec3 {
  const [nx, ny] = grid.cells;
  return cellCentre(grid, cell % nx, Math.floor(cell / nx) % ny, Math.floor(cell / (nx * ny)));
}

/** Where a function that falls through zero from 0 to 1 does so, by false position. */
function crossingOf(at: (share: number) => number): number {
  let low = { share: 0, value: at(0) };
  let high = { share: 1, value: at(1) };
  if (low.value <= 0 || high.value >= 0) return low.value <= 0 ? 0 : 1;
  let share = 0.5;
  for (let round = 0; round < 12; round++) {
    const value = at(share);
    if (Math.abs(value) < 1e-5) break;
    if (value > 0) low = { share, value };
    else high = { share, value };
    // Every third round halves the bracket, in case one end of it has stuck.
    const towardsHigh = round % 3 === 2 ? 0.5 : low.value / (low.value - high.value);
    share = low.share + towardsHigh * (high.share - low.share);
  }
  return share;
}

function findLinks(
  grid: Grid,
  { parts, owner }: Solids,
): { axial: CutLink[]; diagonal: (() => CutLink)[]; diagonalEnds: number[] } {
  const neighbours = new Neighbours(grid);
  const cut = (cell: number, solidCell: number, offset: Vec3): CutLink => {
    const part = owner[solidCell] - 1;
    const centre = centreOf(grid, cell);
    const share = crossingOf(
      (along) => parts[part].distance(add(centre, scale(offset, along * grid.spacing))) / grid.spacing,
    );
    return { cell, solidCell, offset, part, share };
  };
  const axial: CutLink[] = [];
  for (let cell = 0; cell < owner.length; cell++) {
    for (let direction = 0; direction < 6 && !owner[cell]; direction++) {
      const next = neighbours.of(cell, direction);
      if (next >= 0 && owner[next]) axial.push(cut(cell, next, STEPS[direction]));
    }
  }
  // A cut diagonal passes beside a cut link along an axis: it shares that link's fluid end or its solid one.
  const diagonal: (() => CutLink)[] = [];
  const diagonalEnds: number[] = [];
  for (const { cell, solidCell, offset } of axial) {
    for (const [direction, step] of STEPS.entries()) {
      if (offset[direction >> 1] !== 0) continue;
      const beyond = neighbours.of(solidCell, direction);
      const behind = neighbours.of(cell, direction ^ 1);
      for (const [from, to] of [
        [cell, beyond],
        [behind, solidCell],
      ]) {
        if (from < 0 || to < 0 || owner[from] || !owner[to]) continue;
        diagonal.push(() => cut(from, to, add(offset, step)));
        diagonalEnds.push(from, to);
      }
    }
  }
  return { axial, diagonal, diagonalEnds };
}

/** Finds where the solids' true surfaces cut the links of the grid. */
export function cutCells(grid: Grid, solids: Solids): CutCells {
  const { axial, diagonal, diagonalEnds } = findLinks(grid, solids);
  if (axial.every(({ share }) => Math.abs(share - 0.5) < 1e-4)) return { links: axial };
  const distances = new Float32Array(cellCount(grid));
  const trueDistance = (cell: number, { part }: CutLink): number =>
    solids.parts[part].distance(centreOf(grid, cell)) / grid.spacing;

  /** Gives each end that has no distance yet the one that best puts the surface where its links found it. */
  const fit = (links: readonly CutLink[], end: 'cell' | 'solidCell'): void => {
    const sums = new Map<number, { weight: number; value: number }>();
    for (const link of links) {
      if (distances[link[end]] !== 0) continue;
      const sum = sums.get(link[end]) ?? { weight: TRUE_WEIGHT, value: TRUE_WEIGHT * trueDistance(link[end], link) };
      const own = end === 'cell' ? 1 - link.share : link.share;
      sum.weight += own ** 2;
      sum.value -= own * (1 - own) * distances[end === 'cell' ? link.solidCell : link.cell];
      sums.set(link[end], sum);
    }
    for (const [cell, { weight, value }] of sums) {
      distances[cell] = end === 'cell' ? Math.max(LEAST_DISTANCE, value / weight) : Math.min(-1e-9, value / weight);
    }
  };

  for (const link of axial) {
    const distance = Math.max(LEAST_DISTANCE, trueDistance(link.cell, link));
    distances[link.cell] = Math.min(distances[link.cell] || distance, distance);
  }
  fit(axial, 'solidCell');
  // Round an edge some cells meet the other side along diagonals alone.
  const edges = diagonal
    .filter((_, at) => distances[diagonalEnds[2 * at]] === 0 || distances[diagonalEnds[2 * at + 1]] === 0)
    .map((make) => make());
  fit(edges, 'solidCell');
  fit(edges, 'cell');
  return { links: axial, distances };
}

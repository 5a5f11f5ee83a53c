import { wrapPosition } from '../core/box';
import type { DefectLine, PointDefect } from '../core/frame';
import { cellCount, type Grid } from '../core/grid';
import { Neighbours } from '../core/neighbours';
import { dotCells } from '../core/orientation';
import { eigenvalues, tensorAt } from '../core/tensor';
import { AXES, type Axis, add, length, scale, subtract, type Vec3, vec3 } from '../core/vector';
import type { TensorFields } from '../physics/order/fields';

export interface Disclinations {
  /** Where the grid is one cell thick: the lines seen end on, with the turns of the director in the plane. */
  readonly points: readonly PointDefect[];
  /** On any other grid. */
  readonly lines: readonly DefectLine[];
}

type Fields = Pick<TensorFields, 'q' | 'director' | 'order'>;

/** Where the order is below this share of its greatest, the fluid counts as isotropic and its director as noise. */
const LEAST_ORDER = 0.1;

/** The axes across `axis`, such that a turn from the first to the second is anticlockwise about it. */
const across = (axis: Axis): [Axis, Axis] => [((axis + 1) % 3) as Axis, ((axis + 2) % 3) as Axis];

/** The turns of the director's projection on the plane across `axis`, round a loop of cells. */
function winding({ director: { data: n } }: Fields, loop: readonly number[], axis: Axis): number {
  const [u, v] = across(axis);
  const angles = loop.map((cell) => Math.atan2(n[3 * cell + v], n[3 * cell + u]) / Math.PI);
  const turns = angles.map((angle, at) => angles[(at + 1) % loop.length] - angle);
  return Math.round(turns.reduce((sum, turn) => sum + turn - Math.round(turn), 0)) / 2 + 0;
}

/** The two largest eigenvalues meet on the line, and their gap grows with the distance from it. */
function crossing({ q }: Fields, grid: Grid, square: readonly number[], axis: Axis): Vec3 {
  const gaps = square.map((cell) => {
    const [first, second] = eigenvalues(tensorAt(q.data, cell));
    return (first - second) ** 2 + Number.MIN_VALUE;
  });
  const [a, b, c, d] = gaps;
  // For a gap in proportion to the distance, the squares at the corners give the place exactly.
  const [alongU, alongV] = [(a + d - b - c) / 4, (a + b - c - d) / 4];
  const mean = (a + b + c + d) / 4;
  const slope = mean + Math.sqrt(Math.max(0, mean ** 2 - 2 * (alongU ** 2 + alongV ** 2)));
  const [u, v] = across(axis);
  const [nx, ny] = grid.cells;
  const index = [square[0] % nx, Math.floor(square[0] / nx) % ny, Math.floor(square[0] / (nx * ny))];
  const within = (k: Axis): number => (k === u ? 0.5 + alongU / slope : k === v ? 0.5 + alongV / slope : 0);
  return wrapPosition(
    grid,
    vec3((k) => (index[k] + 0.5 + Math.max(0, Math.min(1, within(k)))) * grid.spacing),
  );
}

/** The squares of four cell centres round which the director comes back reversed, by 3 × lowest corner + normal. */
function piercedSquares(fields: Fields, grid: Grid, neighbours: Neighbours): Map<number, number[]> {
  const [n, order] = [fields.director.data, fields.order.data];
  let greatest = 0;
  for (const value of order) greatest = Math.max(greatest, value);
  const squares = new Map<number, number[]>();
  for (const axis of AXES) {
    const [u, v] = across(axis);
    if (grid.cells[u] === 1 || grid.cells[v] === 1) continue;
    for (let a = 0, cells = cellCount(grid); a < cells; a++) {
      const [b, d] = [neighbours.of(a, 2 * u), neighbours.of(a, 2 * v)];
      if (b < 0 || d < 0) continue;
      const c = b + d - a;
      if (!(dotCells(n, a, b) * dotCells(n, b, c) * dotCells(n, c, d) * dotCells(n, d, a) < 0)) continue;
      if (Math.max(order[a], order[b], order[c], order[d]) > LEAST_ORDER * greatest) {
        squares.set(3 * a + axis, [a, b, c, d]);
      }
    }
  }
  return squares;
}

/** Joins the squares that bound one cube of cell centres, in pairs, and follows the chains. */
function chains(squares: readonly number[], neighbours: Neighbours): { squares: number[]; closed: boolean }[] {
  const links = new Map(squares.map((square): [number, number[]] => [square, []]));
  const waiting = new Map<number, number>();
  for (const square of squares) {
    const corner = Math.floor(square / 3);
    for (const cube of [corner, neighbours.of(corner, 2 * (square % 3) + 1)].filter((cube) => cube >= 0)) {
      const other = waiting.get(cube);
      if (other === undefined) {
        waiting.set(cube, square);
        continue;
      }
      waiting.delete(cube);
      links.get(square)?.push(other);
      links.get(other)?.push(square);
    }
  }
  const ends = squares.filter((square) => links.get(square)?.length !== 2);
  return [...ends, ...squares].flatMap((first) => {
    const closed = links.get(first)?.length === 2;
    const chain: number[] = [];
    for (let at: number | undefined = first; at !== undefined && links.has(at); ) {
      const next: number[] = links.get(at) ?? [];
      links.delete(at);
      chain.push(at);
      at = next.find((square) => links.has(square));
    }
    return chain.length > 0 ? [{ squares: chain, closed }] : [];
  });
}

/** The length through the midpoints of the steps, which smooths the jitter from square to square. */
function lengthOf(points: readonly Vec3[], closed: boolean, grid: Grid): number {
  const nearest = (step: Vec3): Vec3 =>
    vec3((axis) => {
      const period = grid.cells[axis] * grid.spacing;
      return step[axis] - (grid.periodic[axis] ? period * Math.round(step[axis] / period) : 0);
    });
  const steps = points.map((point, at) => nearest(subtract(points[(at + 1) % points.length], point)));
  if (!closed) steps[steps.length - 1] = [0, 0, 0];
  return steps.reduce((sum, step, at) => sum + length(scale(add(step, steps[(at + 1) % steps.length]), 0.5)), 0);
}

/** Finds half-integer disclinations. They need a director that is zero in solids, as `tensorFields` gives. */
export function findDisclinations(fields: Fields, grid: Grid): Disclinations {
  const neighbours = new Neighbours(grid);
  const squares = piercedSquares(fields, grid, neighbours);
  const normalOf = (square: number): Axis => (square % 3) as Axis;
  const positionOf = (square: number): Vec3 => crossing(fields, grid, squares.get(square) ?? [], normalOf(square));
  if (grid.cells.includes(1)) {
    const points = [...squares].map(([square, corners]) => ({
      position: positionOf(square),
      charge: winding(fields, corners, normalOf(square)),
    }));
    return { points, lines: [] };
  }
  const lines = chains([...squares.keys()], neighbours).map((chain) => {
    const points = chain.squares.map(positionOf);
    return { points, closed: chain.closed, length: lengthOf(points, chain.closed, grid) };
  });
  return { points: [], lines };
}

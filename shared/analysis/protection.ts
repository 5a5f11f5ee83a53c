import type { PointDefect } from '../core/frame';
import { cellCount, forEachCell, type Grid } from '../core/grid';
import { Neighbours } from '../core/neighbours';
import type { Directors } from '../core/orientation';
import { AXES, type Vec3, vec3 } from '../core/vector';
import { HopfMeter } from './hopf';

/** An oriented field, with what has been measured of the whole of it. */
interface Surveyed {
  readonly n: Directors;
  readonly far: Vec3;
  readonly grid: Grid;
  readonly neighbours: Neighbours;
  readonly defects: readonly PointDefect[];
  readonly hopfIndex?: number;
}

/** The connected volume about a core in which the director opposes the far field. */
interface Body {
  /** Its corners in cells, unwrapped across periodic faces. */
  readonly low: Vec3;
  readonly high: Vec3;
  /** The least n·far in it. */
  readonly depth: number;
}

/** A knot takes every direction, so some cell of it comes at least this close to the far field's opposite. */
const KNOT_DEPTH = -0.7;
const MARGIN = 2;

const levelAt = ({ n, far }: Surveyed, cell: number): number =>
  n[3 * cell] * far[0] + n[3 * cell + 1] * far[1] + n[3 * cell + 2] * far[2];

/** The index of the cell at a place that may lie beyond a periodic face, or −1 beyond any other. */
function cellAt({ cells, periodic }: Grid, place: Vec3): number {
  if (AXES.some((axis) => !periodic[axis] && (place[axis] < 0 || place[axis] >= cells[axis]))) return -1;
  const [i, j, k] = vec3((axis) => place[axis] - cells[axis] * Math.floor(place[axis] / cells[axis]));
  return i + cells[0] * (j + cells[1] * k);
}

/** Marks the cells of the body about `seed` with `label`. */
function fillBody(field: Surveyed, labels: Int32Array, seed: number, label: number): Body {
  const [nx, ny] = field.grid.cells;
  const low = [seed % nx, Math.floor(seed / nx) % ny, Math.floor(seed / (nx * ny))];
  const high = [...low];
  // Each entry is a cell's index followed by its three coordinates.
  const queue = [seed, ...low];
  let depth = 0;
  labels[seed] = label;
  for (let head = 0; head < queue.length; head += 4) {
    depth = Math.min(depth, levelAt(field, queue[head]));
    for (let direction = 0; direction < 6; direction++) {
      const next = field.neighbours.of(queue[head], direction);
      if (next < 0 || labels[next] !== 0 || !(levelAt(field, next) < 0)) continue;
      labels[next] = label;
      const axis = direction >> 1;
      queue.push(next, queue[head + 1], queue[head + 2], queue[head + 3]);
      const at = queue.length - 3 + axis;
      queue[at] += direction & 1 ? -1 : 1;
      low[axis] = Math.min(low[axis], queue[at]);
      high[axis] = Math.max(high[axis], queue[at]);
    }
  }
  return { low: vec3((axis) => low[axis]), high: vec3((axis) => high[axis]), depth };
}

/**
 * The Hopf index of one body. It holds the preimages of half the sphere, and so half the flux; Whitehead's integral is
 * quadratic in the flux, which makes that over the body a quarter of the index.
 */
function hopfIndexOf(field: Surveyed, isInside: (cell: number) => boolean, { low, high }: Body): number {
  const cells = vec3((axis) => high[axis] - low[axis] + 1 + 2 * MARGIN);
  const grid: Grid = { ...field.grid, cells, periodic: [true, true, true] };
  const n = new Float32Array(3 * cellCount(grid));
  const inside = new Uint8Array(cellCount(grid));
  forEachCell(grid, (cell, i, j, k) => {
    const source = cellAt(field.grid, [low[0] - MARGIN + i, low[1] - MARGIN + j, low[2] - MARGIN + k]);
    if (source < 0) return;
    n.set(field.n.subarray(3 * source, 3 * source + 3), 3 * cell);
    inside[cell] = Number(isInside(source));
  });
  const neighbours = new Neighbours(grid);
  const share = (cell: number, axis: number): number => {
    const along = neighbours.of(cell, 2 * ((axis + 1) % 3));
    const across = 2 * ((axis + 2) % 3);
    return (
      (inside[cell] + inside[along] + inside[neighbours.of(cell, across)] + inside[neighbours.of(along, across)]) / 4
    );
  };
  return 4 * new HopfMeter(grid, neighbours).measure(n, share);
}

function touchesDefect({ grid, defects }: Surveyed, isInside: (cell: number) => boolean): boolean {
  return defects.some(({ position }) => {
    for (let corner = 0; corner < 8; corner++) {
      const place = vec3((axis) => Math.round(position[axis] / grid.spacing) - ((corner >> axis) & 1));
      if (isInside(cellAt(grid, place))) return true;
    }
    return false;
  });
}

function isKnotted(field: Surveyed, isInside: (cell: number) => boolean, body: Body): boolean {
  if (body.depth > KNOT_DEPTH) return false;
  // A body that spans the box, as the layers of a helix do, has no index apart from that of the whole field.
  const spansBox = AXES.some((axis) => body.high[axis] - body.low[axis] + 1 >= field.grid.cells[axis]);
  return Math.abs(spansBox ? (field.hopfIndex ?? 0) : hopfIndexOf(field, isInside, body)) >= 0.5;
}

/** Tells whether the core at a cell has point defects or a Hopf index of its own, and so is a soliton without a charge. */
export function protectionTest(field: Surveyed): (cell: number) => boolean {
  let kept: Int32Array | undefined;
  const verdicts: boolean[] = [];
  return (seed) => {
    kept ??= new Int32Array(cellCount(field.grid));
    const labels = kept;
    if (labels[seed] === 0) {
      const label = verdicts.length + 1;
      const body = fillBody(field, labels, seed, label);
      const isInside = (cell: number): boolean => labels[cell] === label;
      verdicts.push(touchesDefect(field, isInside) || isKnotted(field, isInside, body));
    }
    return verdicts[labels[seed] - 1];
  };
}

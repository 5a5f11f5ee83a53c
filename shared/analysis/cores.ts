import { wrapPosition } from '../core/box';
import type { Grid } from '../core/grid';
import { Neighbours } from '../core/neighbours';
import { type Directors, isFluid } from '../core/orientation';
import { dot, length, normalise, scale, type Vec3 } from '../core/vector';
import { CoreCounter, isSeam } from './solid-angles';

/** A connected region of the mid-plane where the director opposes the far field. SI. */
export interface Core {
  readonly charge: number;
  readonly radius: number;
  readonly position: Vec3;
  readonly elongation: number;
}

export interface Midplane {
  /** The far field of the field as given. */
  readonly far: Vec3;
  /** ±1: the factor that turns the far field towards +z, on which the sign of every charge rests. */
  readonly sign: number;
  /** Each with the index in the field of one of its cells. */
  readonly cores: readonly { readonly core: Core; readonly cell: number }[];
}

/** Cells on one side of the far field. They are `queue[start]` up to `queue[end]`. */
interface Region {
  readonly start: number;
  readonly end: number;
  readonly side: number;
  /** Width plus height in cells, with half a cell more where it closes on itself across a periodic face. */
  readonly span: number;
  readonly endless: boolean;
}

export const midplaneLayer = ({ cells }: Grid): number => Math.floor(cells[2] / 2);

const STEP_X = [1, -1, 0, 0];
const STEP_Y = [0, 0, 1, -1];

/** The mean axis of directors: the leading eigenvector of Σ nn, signed so that z, or else y or x, is positive. */
function meanAxis(n: Directors): Vec3 {
  let xx = 0;
  let xy = 0;
  let xz = 0;
  let yy = 0;
  let yz = 0;
  let zz = 0;
  for (let at = 0; at < n.length; at += 3) {
    const x = n[at];
    const y = n[at + 1];
    const z = n[at + 2];
    xx += x * x;
    xy += x * y;
    xz += x * z;
    yy += y * y;
    yz += y * z;
    zz += z * z;
  }
  if (!(xx + yy + zz > 0)) return [0, 0, 1];
  let rows: Vec3[] = [
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ];
  // Repeated squaring leaves only the leading eigenvector in every row.
  for (let squaring = 0; squaring < 16; squaring++) {
    const [x, y, z] = rows.map((row) => scale(row, 1 / (rows[0][0] + rows[1][1] + rows[2][2])));
    rows = [x, y, z].map((row): Vec3 => [dot(row, x), dot(row, y), dot(row, z)]);
  }
  const axis = normalise(rows.reduce((longest, row) => (length(row) > length(longest) ? row : longest)));
  return scale(axis, Math.sign(axis.findLast((component) => Math.abs(component) > 0.05) ?? 1));
}

/** The share of a unit square on which value + slopeX·x + slopeY·y, about its middle, is negative. */
function negativeShare(value: number, slopeX: number, slopeY: number): number {
  const steep = Math.max(Math.abs(slopeX), Math.abs(slopeY));
  const gentle = Math.min(Math.abs(slopeX), Math.abs(slopeY));
  const corner = (steep + gentle) / 2 - Math.abs(value);
  let minority = 0;
  if (corner > 0) minority = corner < gentle ? corner ** 2 / (2 * steep * gentle) : 0.5 - Math.abs(value) / steep;
  return value < 0 ? 1 - minority : minority;
}

/** Finds the solitons in layer ⌊nz/2⌋ of an oriented field. */
export class CoreFinder {
  private readonly neighbours: Neighbours;
  /** n along the mean axis, and NaN in solids. */
  private readonly level: Float64Array;
  private readonly label: Int32Array;
  private readonly queue: Int32Array;
  /** Each cell's coordinates, unwrapped within its region. */
  private readonly x: Int32Array;
  private readonly y: Int32Array;
  /** The last region that took the cell's share of area, and the square above it. */
  private readonly claimed: Int32Array;
  private readonly counted: Uint8Array;

  constructor(private readonly grid: Grid) {
    const [nx, ny] = grid.cells;
    this.neighbours = new Neighbours({ ...grid, cells: [nx, ny, 1] });
    this.level = new Float64Array(nx * ny);
    this.counted = new Uint8Array(nx * ny);
    [this.label, this.queue, this.x, this.y, this.claimed] = Array.from({ length: 5 }, () => new Int32Array(nx * ny));
  }

  find(field: Directors): Midplane {
    const { level } = this;
    const first = 3 * level.length * midplaneLayer(this.grid);
    const n = field.subarray(first, first + 3 * level.length);
    const axis = meanAxis(n);
    for (let cell = 0; cell < level.length; cell++) {
      const along = n[3 * cell] * axis[0] + n[3 * cell + 1] * axis[1] + n[3 * cell + 2] * axis[2];
      level[cell] = isFluid(n, cell) ? along : Number.NaN;
    }
    const regions = this.regions();
    // The far field surrounds the cores, so its region reaches furthest even where they cover more area.
    const outer = regions.reduce<Region | undefined>(
      (best, next) =>
        best && (next.span - best.span || next.end - next.start - best.end + best.start) <= 0 ? best : next,
      undefined,
    );
    const sign = outer?.side ?? 1;
    const far = scale(axis, sign);
    const counter = new CoreCounter(n, this.neighbours, far);
    this.claimed.fill(-1);
    this.counted.fill(0);
    const cores = regions
      .filter((region) => region.side !== sign && !region.endless && !this.isBoundedBySeam(n, region))
      .map((region) => ({ region, charge: sign * this.charge(region, counter) + 0 }))
      // Anchoring on a side wall can tip the director just past the plane, which makes no soliton.
      .filter(({ region, charge }) => charge !== 0 || !this.touchesSurface(region))
      .map(({ region, charge }) => ({
        core: { charge, ...this.outline(region) },
        cell: first / 3 + this.queue[region.start],
      }));
    return { far, sign, cores };
  }

  private regions(): Region[] {
    const { level, label, queue, x, y } = this;
    const [nx, ny] = this.grid.cells;
    const regions: Region[] = [];
    label.fill(-1);
    let end = 0;
    for (let seed = 0; seed < level.length; seed++) {
      if (label[seed] >= 0 || Number.isNaN(level[seed])) continue;
      const start = end;
      const negative = level[seed] < 0;
      queue[end++] = seed;
      label[seed] = start;
      x[seed] = seed % nx;
      y[seed] = Math.floor(seed / nx);
      let left = x[seed];
      let right = x[seed];
      let bottom = y[seed];
      let top = y[seed];
      let endless = false;
      for (let head = start; head < end; head++) {
        const cell = queue[head];
        left = Math.min(left, x[cell]);
        right = Math.max(right, x[cell]);
        bottom = Math.min(bottom, y[cell]);
        top = Math.max(top, y[cell]);
        for (let direction = 0; direction < 4; direction++) {
          const next = this.neighbours.of(cell, direction);
          if (next < 0 || !(negative ? level[next] < 0 : level[next] >= 0)) continue;
          const nextX = x[cell] + STEP_X[direction];
          const nextY = y[cell] + STEP_Y[direction];
          if (label[next] >= 0) {
            endless ||= x[next] !== nextX || y[next] !== nextY;
            continue;
          }
          label[next] = start;
          x[next] = nextX;
          y[next] = nextY;
          queue[end++] = next;
        }
      }
      const span = Math.min(right - left + 1, nx) + Math.min(top - bottom + 1, ny) + (endless ? 0.5 : 0);
      regions.push({ start, end, side: negative ? -1 : 1, span, endless });
    }
    return regions;
  }

  /** True too of a pocket of fluid that borders only solids, whose sign is arbitrary. */
  private isBoundedBySeam(n: Directors, { start, end }: Region): boolean {
    let balance = 0;
    for (const cell of this.queue.subarray(start, end)) {
      for (let direction = 0; direction < 4; direction++) {
        const next = this.neighbours.of(cell, direction);
        if (next >= 0 && this.label[next] >= 0 && this.label[next] !== start) balance += isSeam(n, cell, next) ? 1 : -1;
      }
    }
    return balance >= 0;
  }

  private touchesSurface({ start, end }: Region): boolean {
    const isSurface = (next: number): boolean => next < 0 || this.label[next] < 0;
    return this.queue
      .subarray(start, end)
      .some((cell) => STEP_X.some((_, way) => isSurface(this.neighbours.of(cell, way))));
  }

  private charge({ start, end }: Region, counter: CoreCounter): number {
    const { neighbours, counted } = this;
    let charge = 0;
    const countSquare = (corner: number): void => {
      if (corner < 0 || counted[corner]) return;
      counted[corner] = 1;
      charge += counter.count(corner);
    };
    for (const cell of this.queue.subarray(start, end)) {
      const left = neighbours.of(cell, 1);
      countSquare(cell);
      countSquare(left);
      countSquare(neighbours.of(cell, 3));
      if (left >= 0) countSquare(neighbours.of(left, 3));
    }
    return charge;
  }

  /** The central difference of the level, or a one-sided one beside a wall. */
  private slope(cell: number, direction: number): number {
    const ahead = this.level[this.neighbours.of(cell, direction)] - this.level[cell];
    const behind = this.level[cell] - this.level[this.neighbours.of(cell, direction + 1)];
    return Number.isNaN(ahead + behind) ? ahead || behind || 0 : (ahead + behind) / 2;
  }

  /** Size and shape from the moments of area. A cell on the rim counts with the share of it that lies inside. */
  private outline({ start, end, side }: Region): Omit<Core, 'charge'> {
    const { level, label, claimed, grid } = this;
    const sums = { area: 0, x: 0, y: 0, xx: 0, xy: 0, yy: 0 };
    const include = (share: number, x: number, y: number): void => {
      sums.area += share;
      sums.x += share * x;
      sums.y += share * y;
      sums.xx += share * x * x;
      sums.xy += share * x * y;
      sums.yy += share * y * y;
    };
    const shareOf = (cell: number): number =>
      negativeShare(-side * level[cell], this.slope(cell, 0), this.slope(cell, 2));
    for (const cell of this.queue.subarray(start, end)) {
      let onRim = false;
      for (let direction = 0; direction < 4; direction++) {
        const next = this.neighbours.of(cell, direction);
        if (next < 0 || label[next] < 0 || label[next] === start) continue;
        onRim = true;
        if (claimed[next] === start) continue;
        claimed[next] = start;
        include(shareOf(next), this.x[cell] + STEP_X[direction], this.y[cell] + STEP_Y[direction]);
      }
      include(onRim ? shareOf(cell) : 1, this.x[cell], this.y[cell]);
    }
    const { area } = sums;
    const [x, y] = [sums.x / area, sums.y / area];
    const xx = sums.xx / area - x * x;
    const xy = sums.xy / area - x * y;
    const yy = sums.yy / area - y * y;
    const mean = (xx + yy) / 2;
    const split = Math.hypot((xx - yy) / 2, xy);
    // Lumping area at cell centres adds 1/12 to a variance (Sheppard), and no core counts as narrower than a cell.
    const [long, short] = [mean + split, mean - split].map((variance) => Math.max(1 / 12, variance - 1 / 12));
    return {
      radius: Math.sqrt(area / Math.PI) * grid.spacing,
      position: wrapPosition(grid, scale([x + 0.5, y + 0.5, midplaneLayer(grid) + 0.5], grid.spacing)),
      elongation: Math.sqrt(long / short),
    };
  }
}

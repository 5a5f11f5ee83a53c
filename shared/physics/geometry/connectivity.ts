import type { Problem } from '../../core/errors';
import type { Grid } from '../../core/grid';
import { Neighbours } from '../../core/neighbours';
import { AXES, AXIS_NAMES } from '../../core/vector';

interface Connectivity {
  /** The number of cells in each connected region of fluid, largest first. */
  readonly sizes: readonly number[];
  /** Whether some path through the fluid goes once round the box along each periodic axis. */
  readonly open: readonly boolean[];
}

const SEEN = 8;
const SOLID = 16;

/** Of the cells whose owner is 0. */
export function connectivityOf(grid: Grid, owner: Uint16Array): Connectivity {
  const neighbours = new Neighbours(grid);
  // Bit a tells whether the path to a cell crossed the faces of axis a an odd number of times. Two paths that disagree
  // make a loop round the box.
  const state = new Uint8Array(owner.length);
  for (let cell = 0; cell < owner.length; cell++) if (owner[cell]) state[cell] = SOLID;
  const queue = new Int32Array(owner.length);
  const sizes: number[] = [];
  let loops = 0;
  for (let seed = state.indexOf(0); seed >= 0; seed = state.indexOf(0, seed)) {
    let size = 1;
    queue[0] = seed;
    state[seed] = SEEN;
    for (let head = 0; head < size; head++) {
      const cell = queue[head];
      for (let direction = 0; direction < 6; direction++) {
        const next = neighbours.of(cell, direction);
        if (next < 0 || state[next] === SOLID) continue;
        const reached = state[cell] ^ (neighbours.leavesBox(cell, direction) ? 1 << (direction >> 1) : 0);
        if (state[next] === 0) {
          state[next] = reached;
          queue[size++] = next;
        }
        loops |= state[next] ^ reached;
      }
    }
    sizes.push(size);
  }
  return { sizes: sizes.sort((a, b) => b - a), open: AXES.map((axis) => (loops & (1 << axis)) !== 0) };
}

/** Warns of fluid in separate pieces, and of obstacles that dam a periodic channel which is open in `channelOnly`. */
export function connectivityWarnings(grid: Grid, owner: Uint16Array, channelOnly: Uint16Array | undefined): Problem[] {
  const { sizes, open } = connectivityOf(grid, owner);
  if (sizes.length > 1) {
    const message =
      `The fluid is cut into ${sizes.length} separate regions, the largest two of ${sizes[0]} and ${sizes[1]} cells, ` +
      'and nothing can flow between them. Widen the gaps or refine the grid if that is not meant.';
    return [{ path: 'geometry', message }];
  }
  const closed = AXES.filter((axis) => grid.periodic[axis] && !open[axis]);
  const before = channelOnly && closed.length > 0 ? connectivityOf(grid, channelOnly).open : [];
  return closed
    .filter((axis) => before[axis])
    .map((axis) => ({
      path: 'geometry.obstacles',
      message:
        `They close the way along ${AXIS_NAMES[axis]}, which cuts the fluid off from its periodic image, so nothing ` +
        'can flow through. Leave a gap of a few cells if that is not meant.',
    }));
}

import type { Grid } from '../../core/grid';
import { MAX_REACH } from '../kernel/lower';
import type { Precision } from '../platform';

export const VECTOR_BYTES = 16;
export const MAX_THREADS = 256;

/** Fixed places at the start of the memory. The barrier's words each have a cache line. */
export const ADDRESS = {
  arrived: 64,
  generation: 128,
  sleepers: 192,
  stop: 256,
  /** For each thread, where its schedule starts. */
  schedules: 1024,
  /** Each parameter and each constant, repeated across a vector. */
  parameters: 2048,
  constants: 4096,
  data: 65536,
};

/**
 * Where the cells lie in memory. Rows along x are gathered into slabs across the longer of y and z, so that a few slabs,
 * which is all that a stencil needs, fit in the cache.
 */
export interface MemoryLayout {
  readonly grid: Grid;
  readonly realBytes: 4 | 8;
  readonly lanes: 2 | 4;
  readonly slabAxis: 1 | 2;
  /** Bytes from a cell to the next along each axis. */
  readonly strides: readonly [number, number, number];
  readonly channelBytes: number;
  /** The address of channel 0 at cell (0, 0, 0). */
  readonly origin: number;
  readonly end: number;
  /** Whole vectors whose neighbours along x are all in the same row. They start at x = MAX_REACH. */
  readonly innerVectors: number;
  /** The other cells of a row, by x, gathered into vectors. */
  readonly edgeVectors: readonly (readonly number[])[];
}

export function layOutMemory(grid: Grid, channels: number, precision: Precision): MemoryLayout {
  const [nx, ny, nz] = grid.cells;
  const realBytes = precision === 'f32' ? 4 : 8;
  const lanes = precision === 'f32' ? 4 : 2;
  const slabAxis = ny >= nz ? 1 : 2;
  const rowBytes = nx * realBytes;
  // An odd number of cache lines past a whole page: channels walked side by side then fall in different cache sets.
  const channelBytes = Math.ceil((rowBytes * ny * nz) / 4096) * 4096 + 3 * 64;
  const origin = ADDRESS.data + 64 - MAX_REACH * realBytes;
  const innerVectors = Math.max(0, Math.floor((nx - 2 * MAX_REACH) / lanes));
  const firstEdge = innerVectors > 0 ? MAX_REACH + innerVectors * lanes : 0;
  const edge = Array.from({ length: nx - innerVectors * lanes }, (_, i) => (firstEdge + i) % nx);
  return {
    grid,
    realBytes,
    lanes,
    slabAxis,
    strides: slabAxis === 1 ? [realBytes, rowBytes * nz, rowBytes] : [realBytes, rowBytes, rowBytes * ny],
    channelBytes,
    origin,
    end: ADDRESS.data + 128 + channels * channelBytes,
    innerVectors,
    edgeVectors: Array.from({ length: Math.ceil(edge.length / lanes) }, (_, i) =>
      edge.slice(i * lanes, (i + 1) * lanes),
    ),
  };
}

import { cellCount } from '../../core/grid';
import { type CoarseSolve, hatsAlong, nodeCount } from '../coarse';
import type { RealArray, Total } from '../program';
import type { MemoryLayout } from './layout';

// These run on the calling thread, in one order, so that no result depends on the number of threads.

function rowStart({ origin, channelBytes, strides, realBytes }: MemoryLayout, channel: number, y = 0, z = 0): number {
  return (origin + channel * channelBytes + y * strides[1] + z * strides[2]) / realBytes;
}

export function totalOf(layout: MemoryLayout, reals: RealArray, channel: number): Total {
  const start = rowStart(layout, channel);
  const end = start + cellCount(layout.grid);
  let sum = 0;
  let greatest = 0;
  for (let at = start; at < end; at++) {
    const value = reals[at];
    sum += value;
    if (value > greatest) greatest = value;
  }
  return { sum, greatest };
}

export function solveCoarse(layout: MemoryLayout, reals: RealArray, { axes, matrix, from, to }: CoarseSolve): void {
  const { cells } = layout.grid;
  const [alongX, alongY, alongZ] = axes.map((axis, index) => hatsAlong(axis, cells[index]));
  const { lower, upper, share } = alongX;
  const size = nodeCount(axes);
  const line = new Float64Array(axes[0].nodes);
  /** Visits the four lines of nodes round a row of cells, each with its first node and its weight in the row. */
  const forEachLine = (y: number, z: number, visit: (first: number, weight: number) => void): void => {
    for (let corner = 0; corner < 4; corner++) {
      const j = corner & 1 ? alongY.upper[y] : alongY.lower[y];
      const k = corner & 2 ? alongZ.upper[z] : alongZ.lower[z];
      const weightY = corner & 1 ? alongY.share[y] : 1 - alongY.share[y];
      const weightZ = corner & 2 ? alongZ.share[z] : 1 - alongZ.share[z];
      visit(line.length * (j + axes[1].nodes * k), weightY * weightZ);
    }
  };

  const loads = new Float64Array(size);
  for (let z = 0; z < cells[2]; z++) {
    for (let y = 0; y < cells[1]; y++) {
      line.fill(0);
      for (let x = 0, at = rowStart(layout, from, y, z); x < cells[0]; x++, at++) {
        line[lower[x]] += (1 - share[x]) * reals[at];
        line[upper[x]] += share[x] * reals[at];
      }
      forEachLine(y, z, (first, weight) => {
        for (let i = 0; i < line.length; i++) loads[first + i] += weight * line[i];
      });
    }
  }
  const values = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    let value = 0;
    for (let column = 0; column < size; column++) value += matrix[row * size + column] * loads[column];
    values[row] = value;
  }
  for (let z = 0; z < cells[2]; z++) {
    for (let y = 0; y < cells[1]; y++) {
      line.fill(0);
      forEachLine(y, z, (first, weight) => {
        for (let i = 0; i < line.length; i++) line[i] += weight * values[first + i];
      });
      for (let x = 0, at = rowStart(layout, to, y, z); x < cells[0]; x++, at++) {
        reals[at] = (1 - share[x]) * line[lower[x]] + share[x] * line[upper[x]];
      }
    }
  }
}

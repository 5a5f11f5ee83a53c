import { cellCount, cellIndex, forEachCell, type Grid } from '../../../core/grid';
import { Neighbours } from '../../../core/neighbours';
import { vec3 } from '../../../core/vector';
import { ConjugateGradients } from '../../../numerics/conjugate-gradients';
import { type Boundaries, facesOf } from '../../../scenario/boundaries';
import { frictionOf } from '../inlet';

/** A mobility that is a few percent off only makes a correction that much less exact. */
const GOAL = { tolerance: 0.03, maxIterations: 5000 };
/** Between plates the slowest viscous wave has π²/8 over the greatest mobility for its eigenvalue. */
const MODE_TIMES_MOBILITY = Math.PI ** 2 / 8;

function solveOn(grid: Grid, boundaries: Boundaries, solid?: ArrayLike<number>): Float64Array {
  const neighbours = new Neighbours(grid);
  const count = cellCount(grid);
  const frictions = new Float64Array(6);
  for (const face of facesOf(boundaries)) {
    frictions[2 * face.axis + (face.side > 0 ? 0 : 1)] = frictionOf(face, grid.spacing);
  }
  // The solution stays zero in solids, so a link to one needs only its weight on the diagonal.
  const diagonal = new Float32Array(count);
  const ones = new Float64Array(count);
  for (let cell = 0; cell < count; cell++) {
    if (solid?.[cell]) continue;
    ones[cell] = 1;
    for (let direction = 0; direction < 6; direction++) {
      const next = neighbours.of(cell, direction);
      diagonal[cell] += next < 0 ? frictions[direction] : solid?.[next] ? 2 : 1;
    }
  }
  const apply = (x: Float64Array, out: Float64Array): void => {
    for (let cell = 0; cell < count; cell++) {
      let value = diagonal[cell] * x[cell];
      for (let direction = 0; direction < 6 && ones[cell] > 0; direction++) {
        const next = neighbours.of(cell, direction);
        if (next >= 0) value -= x[next];
      }
      out[cell] = value;
    }
  };
  const mobility = new Float64Array(count);
  new ConjugateGradients().solve({ apply, precondition: (residual, out) => out.set(residual) }, ones, mobility, GOAL);
  return mobility;
}

/**
 * The m of −∇²m = 1, in cells, which is zero on walls that grip. A weak, smooth force f drives about the flow m f/η.
 * Some wall or solid must grip the fluid.
 */
export function mobilityOf(grid: Grid, boundaries: Boundaries, solid?: ArrayLike<number>): Float64Array {
  if (solid) return solveOn(grid, boundaries, solid);
  // Without solids it varies only between gripping walls, so one cell will do for each other axis.
  const gripping = facesOf(boundaries).filter((face) => frictionOf(face, grid.spacing) > 0);
  const section = {
    ...grid,
    cells: vec3((axis) => (gripping.some((face) => face.axis === axis) ? grid.cells[axis] : 1)),
  };
  const across = solveOn(section, boundaries);
  const [nx, ny, nz] = section.cells;
  const mobility = new Float64Array(cellCount(grid));
  forEachCell(grid, (cell, i, j, k) => {
    mobility[cell] = across[cellIndex(section, i % nx, j % ny, k % nz)];
  });
  return mobility;
}

/** The eigenvalue of −∇² for the slowest viscous wave, in cells. */
export const slowestModeOf = (mobility: Float64Array): number =>
  MODE_TIMES_MOBILITY / mobility.reduce((greatest, value) => Math.max(greatest, value), 0);

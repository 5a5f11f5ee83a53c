import { wrapPosition } from '../core/box';
import type { Frame, PointDefect } from '../core/frame';
import { cellCentre, forEachCell } from '../core/grid';
import { Neighbours } from '../core/neighbours';
import { isFluid } from '../core/orientation';
import { AXES, add, vec3 } from '../core/vector';
import { pointDefects } from './topology';

/** On a grid one cell thick: the squares of four cell centres round which the director turns in the plane. */
function vortices({ grid, fields }: Frame): PointDefect[] {
  const [u, v] = AXES.filter((axis) => grid.cells[axis] > 1);
  const [n, neighbours] = [fields.director.data, new Neighbours(grid)];
  const found: PointDefect[] = [];
  if (v === undefined) return found;
  forEachCell(grid, (a, i, j, k) => {
    const [b, d] = [neighbours.of(a, 2 * u), neighbours.of(a, 2 * v)];
    const square = [a, b, b + d - a, d];
    const liesFlat = (cell: number): boolean => isFluid(n, cell) && Math.hypot(n[3 * cell + u], n[3 * cell + v]) > 0.5;
    if (b < 0 || d < 0 || !square.every(liesFlat)) return;
    const turns = square.map((cell) => Math.atan2(n[3 * cell + v], n[3 * cell + u]) / (2 * Math.PI));
    const charge = -turns.reduce((sum, turn, at) => sum + Math.round(turns[(at + 1) % 4] - turn), 0);
    const middle = add(
      cellCentre(grid, i, j, k),
      vec3((axis) => (grid.cells[axis] > 1 ? grid.spacing / 2 : 0)),
    );
    if (charge !== 0) found.push({ position: wrapPosition(grid, middle), charge });
  });
  return found;
}

/** The defects of a director whose sign has a meaning. Their charges are whole numbers. */
export function wholeDefects(frame: Frame): PointDefect[] {
  const { grid, fields } = frame;
  return grid.cells.includes(1) ? vortices(frame) : pointDefects(fields.director.data, grid, new Neighbours(grid), 1);
}

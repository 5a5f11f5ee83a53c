import { isFluid } from '../../analysis/orientation';
import { pointDefects } from '../../analysis/topology';
import { wrapPosition } from '../../geometry/box';
import { Neighbours } from '../../geometry/neighbours';
import { cellCentre, forEachCell } from '../../grid';
import { findDisclinations } from '../../q-tensor/disclinations';
import { fromDirector } from '../../q-tensor/fields';
import { Q_COMPONENTS } from '../../q-tensor/tensor';
import { AXES, add, vec3 } from '../../vector';
import type { Analysis, Frame, PointDefect } from '../frame';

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

export function findDefects(frame: Frame, headless: boolean): Pick<Analysis, 'defects' | 'lines'> {
  const { grid } = frame;
  const { director, order } = frame.fields;
  if (headless) {
    const q = { components: Q_COMPONENTS, data: fromDirector(director.data, order.data) };
    const { points, lines } = findDisclinations({ q, director, order }, grid);
    return { defects: points, lines };
  }
  return {
    defects: grid.cells.includes(1) ? vortices(frame) : pointDefects(director.data, grid, new Neighbours(grid), 1),
  };
}

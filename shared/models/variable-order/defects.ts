import { findDisclinations } from '../../analysis/disclinations';
import { wholeDefects } from '../../analysis/whole-defects';
import type { Analysis, Frame, PointDefect } from '../../core/frame';
import { cellCentre, cellIndex } from '../../core/grid';
import { Neighbours } from '../../core/neighbours';
import { Q_COMPONENTS } from '../../core/tensor';
import { vec3 } from '../../core/vector';
import { fromDirector } from '../../physics/order/fields';

/** The order counts as molten below this share of its greatest. */
const MOLTEN = 0.6;

/**
 * In three dimensions a vector's defect may be a ring or a disc, over which the grid scatters charges of both signs. So each
 * connected molten region is one defect, placed where the order is least, with the sum of the charges in it.
 */
function moltenRegions(frame: Frame): PointDefect[] {
  const { grid, fields } = frame;
  const [nx, ny] = grid.cells;
  const order = Float64Array.from(fields.order.data, (s, cell) => (fields.solid?.data[cell] ? Number.NaN : s));
  const limit = MOLTEN * order.reduce((most, s) => Math.max(most, s || 0), 0);
  const charges = new Float64Array(order.length);
  for (const { position, charge } of wholeDefects(frame)) {
    charges[cellIndex(grid, ...vec3((axis) => Math.round(position[axis] / grid.spacing) % grid.cells[axis]))] += charge;
  }
  const [neighbours, seen] = [new Neighbours(grid), new Uint8Array(order.length)];
  const found: PointDefect[] = [];
  for (let seed = 0; seed < order.length; seed++) {
    let [core, charge] = [-1, 0];
    for (const waiting = [seed]; waiting.length > 0; ) {
      const cell = waiting.pop() ?? -1;
      if (seen[cell] || !(order[cell] < limit)) continue;
      seen[cell] = 1;
      charge += charges[cell];
      if (!(order[core] <= order[cell])) core = cell;
      for (let direction = 0; direction < 6; direction++) waiting.push(neighbours.of(cell, direction));
    }
    if (core < 0) continue;
    found.push({
      position: cellCentre(grid, core % nx, Math.floor(core / nx) % ny, Math.floor(core / (nx * ny))),
      charge,
    });
  }
  return found;
}

export function findDefects(frame: Frame, headless: boolean): Pick<Analysis, 'defects' | 'lines'> {
  if (!headless) return { defects: frame.grid.cells.includes(1) ? wholeDefects(frame) : moltenRegions(frame) };
  const { director, order } = frame.fields;
  const q = { components: Q_COMPONENTS, data: fromDirector(director.data, order.data) };
  const { points, lines } = findDisclinations({ q, director, order }, frame.grid);
  return { defects: points, lines };
}

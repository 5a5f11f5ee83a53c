import type { Quantity } from '../../shared/core/frame';
import type { Grid } from '../../shared/core/grid';
import { AXES } from '../../shared/core/vector';
import { defaultScale } from '../../shared/drawing/colouring';
import { valueAt } from '../../shared/scenario/document';
import { asList, asRecord } from '../form/schema';
import { readView, type View } from './settings';

const KNOTS = ['hopfion', 'heliknoton'];
const SOLITONS = ['skyrmion', 'toron', 'finger'];

/** A first view that shows something whatever the model and the shape of its box. */
export function viewSuitedTo(grid: Grid, quantities: readonly Quantity[], scenario: object): View {
  const textures = asList(valueAt(scenario, 'initial.textures')).map((entry) => String(asRecord(entry).kind));
  const [knotted, solitons] = [KNOTS, SOLITONS].map((kinds) => textures.some((kind) => kinds.includes(kind)));
  const has = (name: string): boolean => quantities.some((quantity) => quantity.name === name);
  const phase = quantities.find(({ interfaceAt }) => interfaceAt !== undefined)?.name;
  const thin = AXES.findLast((axis) => grid.cells[axis] === 1);
  const column = 3 * Math.max(grid.cells[0], grid.cells[1]) <= grid.cells[2];
  const flat = thin !== undefined && !column;
  const plane = column ? 1 : (thin ?? 2);
  const scalar = phase ?? (has('order') ? 'order' : undefined);
  // Without a tensor no disclination line is traced, so the melted cores are drawn instead.
  const melts = has('order') && !has('q');
  const field = solitons ? 'director' : scalar;
  return readView({
    panes: [flat ? 'slice' : '3d'],
    layers: {
      plane,
      slices: AXES.map((axis) => axis === plane && (flat || (!has('director') && !phase))),
      colour: { field, ...defaultScale(field) },
      glyphs: { on: !knotted, count: column ? 12 : phase && flat ? 48 : undefined },
      isosurface: { on: !flat && (solitons || phase !== undefined || melts), field },
      preimages: { on: knotted },
      streamlines: { on: textures.length === 0 && !column && !scalar && !flat },
    },
  });
}

import { cellCount, forEachCell, type Grid } from '../../shared/core/grid';
import { sampler } from '../../shared/core/sampler';
import { renderMicroscope } from '../../shared/physics/optics/microscope';
import type { Specimen } from '../../shared/physics/optics/sample';
import type { Contribution, SceneRequest } from './build';
import { fieldSampler } from './measures';
import type { Subject } from './scene';

const DEGREE = Math.PI / 180;
const MOST_CELLS = { live: 400_000, fine: 2_500_000 };
/** About half a wave of 5CB, which gives the brightest brushes. */
const ASSUMED_MICRONS = 1.5;
const PLATES = { none: '', quarter: ', λ/4 plate', full: ', λ plate' };

/** The director on more columns. Fringes are finer than the field that causes them, so the picture cannot be enlarged. */
function refined(subject: Subject, factor: number): Specimen {
  const { frame, solids } = subject;
  if (factor <= 1) return frame;
  const [nx, ny, nz] = frame.grid.cells;
  const grid: Grid = { ...frame.grid, cells: [factor * nx, factor * ny, nz] };
  const director = fieldSampler(subject, 'director');
  const distance = solids && sampler(frame.grid, { components: 1, data: solids.distance });
  const data = new Float32Array(3 * cellCount(grid));
  const order = 'order' in frame.fields ? fieldSampler(subject, 'order') : undefined;
  const orders = new Float32Array(order ? cellCount(grid) : 0);
  forEachCell(grid, (cell, i, j, k) => {
    const point = [(i + 0.5) / factor, (j + 0.5) / factor, k + 0.5] as const;
    const n = director(point);
    if (!Number.isNaN(n[0]) && !(distance && distance(point)[0] < 0)) data.set(n, 3 * cell);
    if (order) orders[cell] = order(point)[0] || 0;
  });
  const fields = { director: { components: 3, data }, ...(order && { order: { components: 1, data: orders } }) };
  return { grid, fields, values: frame.values };
}

export function microscopeScene(subject: Subject, { layers, fine }: SceneRequest): Contribution {
  const { grid, fields } = subject.frame;
  if (!fields.director) return { notes: ['This model has no director for the microscope to see.'] };
  const { white, nanometres, polariser, analyser, plate, exposure } = layers.microscope;
  const thickness = layers.microscope.thickness ?? (subject.reduced ? ASSUMED_MICRONS : undefined);
  const factor = Math.min(8, Math.floor(Math.sqrt(MOST_CELLS[fine ? 'fine' : 'live'] / cellCount(grid))));
  const sample = refined(subject, factor);
  const spacing = thickness === undefined ? grid.spacing : (thickness * 1e-6) / grid.cells[2];
  const { width, height, rgba, note } = renderMicroscope(
    { ...sample, grid: { ...sample.grid, spacing } },
    subject.material ?? {},
    {
      light: white ? 'white' : nanometres * 1e-9,
      polariser: polariser * DEGREE,
      analyser: analyser * DEGREE,
      plate,
      exposure,
    },
  );
  const label = (white ? 'White light' : `${nanometres} nm`) + PLATES[plate];
  return {
    sheets: [{ axis: 2, at: grid.cells[2] / 2, width, height, rgba: new Uint8Array(rgba.buffer) }],
    legends: [{ kind: 'polarisers', label, degrees: [polariser, analyser] }],
    notes: [...(thickness === undefined ? [] : [`Seen as if ${thickness} µm thick.`]), ...(note ? [note] : [])],
  };
}

import type { z } from 'zod';
import { cellCount, forEachCell, type Grid } from '../core/grid';
import { formatNumber } from '../core/numbers';
import { microscopeSchema, renderMicroscope } from '../physics/optics/microscope';
import type { Specimen } from '../physics/optics/sample';
import { quantity } from '../scenario/parameters';
import { type Drawable, distanceSampler, fieldSampler } from './drawable';
import type { Sheet } from './slice';

export const micrographSchema = microscopeSchema.extend({
  thickness: quantity('µm', {
    label: 'Thickness',
    help: 'Shows the field as if the cell were this thick.',
    min: 1e-9,
    max: 1e-3,
  }).optional(),
});

/** SI, with angles in radians. */
export type MicrographSettings = z.output<typeof micrographSchema>;

/** The most cells that light is traced through: on the screen, and for an export, which can wait. */
const MOST_CELLS = { live: 400_000, fine: 2_500_000 };
const MOST_PIXELS_PER_CELL = 8;
/** For a frame in reduced units, in metres. It is about half a wave of 5CB, which gives the brightest brushes. */
const ASSUMED_THICKNESS = 1.5e-6;

/** The director on more columns. Fringes are finer than the field that causes them, so the picture cannot be enlarged. */
function refined(drawable: Drawable, factor: number): Specimen {
  const { frame } = drawable;
  if (factor <= 1) return frame;
  const [nx, ny, nz] = frame.grid.cells;
  const grid: Grid = { ...frame.grid, cells: [factor * nx, factor * ny, nz] };
  const director = fieldSampler(drawable, 'director');
  const distance = distanceSampler(drawable);
  const order = 'order' in frame.fields ? fieldSampler(drawable, 'order') : undefined;
  const directors = new Float32Array(3 * cellCount(grid));
  const orders = new Float32Array(order ? cellCount(grid) : 0);
  forEachCell(grid, (cell, i, j, k) => {
    const point = [(i + 0.5) / factor, (j + 0.5) / factor, k + 0.5] as const;
    const n = director(point);
    if (!Number.isNaN(n[0]) && !(distance && distance(point)[0] < 0)) directors.set(n, 3 * cell);
    if (order) orders[cell] = order(point)[0] || 0;
  });
  const fields = {
    director: { components: 3, data: directors },
    ...(order && { order: { components: 1, data: orders } }),
  };
  return { grid, fields, values: frame.values };
}

/** A frame in the polarising microscope, with a note for each thing that had to be assumed. */
export function micrograph(
  drawable: Drawable,
  settings: Partial<MicrographSettings>,
  fineness: keyof typeof MOST_CELLS,
): { sheet: Sheet; notes: string[] } {
  const { grid } = drawable.frame;
  const thickness = settings.thickness ?? (drawable.reduced ? ASSUMED_THICKNESS : undefined);
  const factor = Math.min(MOST_PIXELS_PER_CELL, Math.floor(Math.sqrt(MOST_CELLS[fineness] / cellCount(grid))));
  const specimen = refined(drawable, factor);
  const spacing = thickness === undefined ? grid.spacing : thickness / grid.cells[2];
  const { width, height, rgba, note } = renderMicroscope(
    { ...specimen, grid: { ...specimen.grid, spacing } },
    drawable.material ?? {},
    settings,
  );
  const notes = thickness === undefined ? [] : [`Seen as if ${formatNumber(thickness / 1e-6, 6)} µm thick.`];
  return {
    sheet: { axis: 2, at: grid.cells[2] / 2, width, height, rgba: new Uint8Array(rgba.buffer) },
    notes: note ? [...notes, note] : notes,
  };
}

import { cellCount } from '../../core/grid';
import { renderMicroscope } from '../../physics/optics/microscope';
import { isFluorescence } from '../../physics/optics/settings';
import type { Drawable } from '../drawable';
import { midPlane, type Plane } from '../plane';
import type { Sheet } from '../slice';
import { fluorescenceSection } from './section';
import { type MicrographSettings, opticalScale } from './settings';
import { resampled } from './specimen';

/** A frame in the microscope, with a note for each thing that had to be assumed. */
export interface MicroscopePicture {
  readonly sheet: Sheet;
  readonly notes: readonly string[];
}

/** The most cells that light is traced through: on the screen, and for an export, which can wait. */
const MOST_CELLS = { live: 400_000, fine: 2_500_000 };
const MOST_PIXELS_PER_CELL = 8;

/** The pictures that take a moment: by straight rays, or a section by fluorescence in the given plane. */
export function micrograph(
  drawable: Drawable,
  settings: MicrographSettings,
  fineness: keyof typeof MOST_CELLS,
  section: Plane = midPlane(drawable.frame.grid, 2),
): MicroscopePicture {
  const { frame, material = {} } = drawable;
  const { spacing, notes } = opticalScale(drawable, settings);
  if (isFluorescence(settings.mode)) return { sheet: fluorescenceSection(drawable, settings, section, spacing), notes };
  const [nx, ny, nz] = frame.grid.cells;
  const factor = Math.min(MOST_PIXELS_PER_CELL, Math.floor(Math.sqrt(MOST_CELLS[fineness] / cellCount(frame.grid))));
  const specimen =
    factor <= 1
      ? frame
      : resampled(drawable, {
          counts: [factor * nx, factor * ny, nz],
          densities: [factor, factor, 1],
          margins: [0, 0, 0],
        });
  const { width, height, rgba, note } = renderMicroscope(
    { ...specimen, grid: { ...specimen.grid, spacing } },
    material,
    settings,
  );
  if (note) notes.push(note);
  if (settings.mode !== 'polarisers') notes.push('Without an analyser, only wave optics shows anything.');
  return { sheet: { axis: 2, at: nz / 2, width, height, rgba: new Uint8Array(rgba.buffer) }, notes };
}

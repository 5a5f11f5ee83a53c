import { axesAlong, vec3 } from '../../core/vector';
import { blurLines, gaussianTaps } from '../../numerics/gaussian-blur';
import { dyeResponse, focusWidths } from '../../physics/optics/fluorescence';
import type { MicroscopeSettings } from '../../physics/optics/settings';
import { encodeSrgb } from '../../physics/optics/spectrum';
import type { Drawable } from '../drawable';
import { type Plane, planePoint } from '../plane';
import type { Sheet } from '../slice';
import { fluidDirector } from './specimen';

/** A section has as many whole pixels to a cell as keep it within so many, and its longer side within the other. */
const MOST_PIXELS = 40_000;
const LONGEST_SIDE = 400;
/** The full signal in linear red, green and blue: the green in which such sections are usually shown. */
const DYE_COLOUR = [0.08, 1, 0.12];

/** The fluorescence in a plane, as a share of that of a dye along the polarisation. `spacing` is a cell's edge in metres. */
export function sectionSignal(
  drawable: Drawable,
  settings: MicroscopeSettings,
  { axis, at }: Plane,
  spacing: number,
): { width: number; height: number; signal: Float32Array } {
  const { cells, periodic } = drawable.frame.grid;
  const [right, up] = axesAlong(axis);
  const fitting = Math.min(
    Math.sqrt(MOST_PIXELS / (cells[right] * cells[up])),
    LONGEST_SIDE / Math.max(cells[right], cells[up]),
  );
  const pixelsPerCell = Math.max(1, Math.floor(fitting));
  const width = pixelsPerCell * cells[right];
  const height = pixelsPerCell * cells[up];
  const { lateral, axial } = focusWidths(settings, drawable.material ?? {});
  const deviations = vec3((along) => (along === 2 ? axial : lateral) / spacing);
  const director = fluidDirector(drawable);
  const response = dyeResponse(settings);

  // The focus is a product of three Gaussians. The one across the plane is summed first, over planes close enough for it.
  const planesPerCell = Math.ceil(1 / deviations[axis]);
  const sum = new Float32Array(width * height);
  for (const { offset, weight } of gaussianTaps(
    deviations[axis] * planesPerCell,
    cells[axis] * planesPerCell,
    periodic[axis],
  )) {
    const level = at + offset / planesPerCell;
    const inside = periodic[axis] ? 1 : Math.min(1, 0.5 + planesPerCell * Math.min(level, cells[axis] - level));
    if (inside <= 0) continue;
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        const n = director(planePoint(axis, level, (column + 0.5) / pixelsPerCell, (row + 0.5) / pixelsPerCell));
        if (n) sum[column + width * row] += weight * inside * response(n);
      }
    }
  }
  const rows = blurLines(sum, width, 1, deviations[right] * pixelsPerCell, periodic[right]);
  return { width, height, signal: blurLines(rows, height, width, deviations[up] * pixelsPerCell, periodic[up]) };
}

export function fluorescenceSection(
  drawable: Drawable,
  settings: MicroscopeSettings,
  plane: Plane,
  spacing: number,
): Sheet {
  const { width, height, signal } = sectionSignal(drawable, settings, plane, spacing);
  const rgba = new Uint8ClampedArray(4 * signal.length).fill(255);
  signal.forEach((value, pixel) => {
    for (let channel = 0; channel < 3; channel++) {
      rgba[4 * pixel + channel] = encodeSrgb(settings.exposure * value * DYE_COLOUR[channel]);
    }
  });
  return { ...plane, width, height, rgba: new Uint8Array(rgba.buffer) };
}

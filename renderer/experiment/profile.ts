import type { Grid } from '../../shared/core/grid';
import { axesAlong } from '../../shared/core/vector';
import type { Sheet } from '../../shared/drawing/slice';
import { luminanceOfSrgb } from '../../shared/physics/optics/spectrum';
import type { Experiment } from '../scene/settings';
import type { Size } from '../viewport/projection';
import { lineLength, type Place, pixelAt } from './placement';

/** sRGB with four levels to a pixel. */
interface Pixels extends Size {
  readonly data: ArrayLike<number>;
}

/** The luminance along the line, as a share of white. It is NaN beyond a picture's edge. */
export interface LineProfile {
  readonly distance: readonly number[];
  readonly simulated: readonly number[];
  readonly measured: readonly number[];
}

const SAMPLES = 241;

/** Bilinear between the centres of pixels. */
function luminanceAt({ width, height, data }: Pixels, [x, y]: readonly number[]): number {
  if (!(x >= 0 && x <= width && y >= 0 && y <= height)) return Number.NaN;
  const left = Math.floor(x - 0.5);
  const top = Math.floor(y - 0.5);
  let sum = 0;
  for (const row of [top, top + 1]) {
    for (const column of [left, left + 1]) {
      const at = 4 * (Math.max(0, Math.min(width - 1, column)) + width * Math.max(0, Math.min(height - 1, row)));
      const weight = (1 - Math.abs(x - 0.5 - column)) * (1 - Math.abs(y - 0.5 - row));
      sum += weight * luminanceOfSrgb([data[at], data[at + 1], data[at + 2]]);
    }
  }
  return sum;
}

export function lineProfile(grid: Grid, sheet: Sheet, experiment: Experiment, micrograph: Pixels): LineProfile {
  const [from, to] = experiment.line;
  const [across, up] = axesAlong(sheet.axis).map((axis) => grid.cells[axis] * grid.spacing);
  const shares = Array.from({ length: SAMPLES }, (_, at) => at / (SAMPLES - 1));
  const places = shares.map(
    (share): Place => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])],
  );
  const picture = { ...sheet, data: sheet.rgba };
  return {
    distance: shares.map((share) => share * lineLength(experiment)),
    simulated: places.map(([u, v]) => luminanceAt(picture, [(sheet.width * u) / across, (sheet.height * v) / up])),
    measured: places.map((place) => luminanceAt(micrograph, pixelAt(experiment, micrograph, place))),
  };
}

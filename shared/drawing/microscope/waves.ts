import { type Axis, vec3 } from '../../core/vector';
import { indexNote } from '../../physics/optics/indices';
import { orderSharesOf } from '../../physics/optics/sample';
import { apertureOf } from '../../physics/optics/settings';
import { encodeSrgb } from '../../physics/optics/spectrum';
import { EXPOSURE_CHANNELS, type Exposure } from '../../physics/optics/wave/camera';
import { LARGEST_ORDER_SHARE, type WaveJob } from '../../physics/optics/wave/job';
import type { Drawable } from '../drawable';
import type { MicroscopePicture } from './micrograph';
import { type MicrographSettings, opticalScale } from './settings';
import { resampled } from './specimen';

/** The part of a job's columns that lies over the box, and all else that turns its exposure into a picture. */
export interface Framing {
  /** The job's columns in a row. */
  readonly stride: number;
  readonly margins: readonly number[];
  readonly width: number;
  readonly height: number;
  /** The height of the picture in the box, in cells. */
  readonly at: number;
  readonly gain: number;
  readonly notes: readonly string[];
}

/** In metres. It carries green light that leaves the cell at up to 60°. */
const COLUMN_WIDTH = 0.2e-6;
/** A small box gets narrower columns, and a large one wider ones, to stay within these. */
const COLUMNS = { leastAlongLongest: 96, mostAlongLongest: 1024, most: 384 ** 2 };
/** Without an analyser the empty field is exposed to this, which leaves room for what the cell focuses. */
const OPEN_FIELD_GAIN = 0.4;
const MOST_SAMPLES = 12e6;

/** The least length from this one up that is transformed quickly. */
const quickLength = (least: number): number =>
  Math.min(...[1, 3, 5].map((odd) => odd * 2 ** Math.max(0, Math.ceil(Math.log2(least / odd) - 1e-9))));

/** Along x or y: the columns over the box, and all of them. The transform wraps, so a wall gets a margin beyond it. */
function columnsAlong(
  { frame: { grid } }: Drawable,
  axis: Axis,
  spacing: number,
  spread: number,
): { shown: number; all: number } {
  if (grid.cells[axis] === 1) return { shown: 1, all: 1 };
  const [x, y] = grid.cells.map((cells) => (cells > 1 ? cells * spacing : 0));
  const longest = Math.max(x, y);
  const widest = Math.max(COLUMN_WIDTH, Math.sqrt((x * y) / COLUMNS.most), longest / COLUMNS.mostAlongLongest);
  const width = Math.min(widest, longest / COLUMNS.leastAlongLongest);
  const size = grid.cells[axis] * spacing;
  const shown = Math.max(Math.min(grid.cells[axis], COLUMNS.mostAlongLongest), Math.round(size / width));
  if (grid.periodic[axis]) return { shown: quickLength(shown), all: quickLength(shown) };
  return { shown, all: quickLength(shown * (1 + 2 * Math.min(1, spread / size))) };
}

/** Lays a frame out for wave optics. */
export function planWaves(drawable: Drawable, settings: MicrographSettings): { job: WaveJob; framing: Framing } {
  const { frame, material = {} } = drawable;
  const { cells } = frame.grid;
  const { spacing, notes } = opticalScale(drawable, settings);
  const aperture = apertureOf(settings);
  // How far light from the seam reaches: the cone of the objective out of focus, and its first rings.
  const spread = (cells[2] * spacing + Math.abs(settings.focus)) * Math.min(1, aperture) * 0.7 + 1e-6 / aperture;
  const [x, y] = ([0, 1] as const).map((axis) => columnsAlong(drawable, axis, spacing, spread));
  const layers = Math.min(cells[2], Math.ceil(MOST_SAMPLES / (x.all * y.all)));
  const counts = [x.all, y.all, layers] as const;
  const densities = [x.shown / cells[0], y.shown / cells[1], layers / cells[2]] as const;
  const margins = [(x.all - x.shown) >> 1, (y.all - y.shown) >> 1, 0] as const;
  const specimen = resampled(drawable, { counts, densities, margins });
  const axes = Float32Array.from(specimen.fields.director.data);
  orderSharesOf(specimen)?.forEach((share, cell) => {
    const factor = Math.sqrt(Math.max(0, Math.min(LARGEST_ORDER_SHARE, share)));
    for (let axis = 0; axis < 3; axis++) axes[3 * cell + axis] *= factor;
  });
  const size = vec3((axis) => (counts[axis] / densities[axis]) * spacing);
  const note = indexNote(material);
  if (note) notes.push(note);
  return {
    job: { specimen: { counts, size, axes }, material, settings },
    framing: {
      stride: x.all,
      margins,
      width: x.shown,
      height: y.shown,
      at: cells[2] / 2,
      gain: settings.exposure * (settings.mode === 'polarisers' ? 1 : OPEN_FIELD_GAIN),
      notes,
    },
  };
}

/** Turns the light that a job gathered into its picture. */
export function develop(
  { stride, margins, width, height, at, gain, notes }: Framing,
  exposure: Exposure,
): MicroscopePicture {
  const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const from = EXPOSURE_CHANNELS * (column + margins[0] + stride * (row + margins[1]));
      const to = 4 * (column + width * row);
      for (let channel = 0; channel < 3; channel++) rgba[to + channel] = encodeSrgb(gain * exposure[from + channel]);
    }
  }
  return { sheet: { axis: 2, at, width, height, rgba: new Uint8Array(rgba.buffer) }, notes };
}

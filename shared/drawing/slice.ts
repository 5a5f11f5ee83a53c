import { axesAlong } from '../core/vector';
import { mixColours } from './colour-maps';
import type { Colouring } from './colouring';
import { type Drawable, distanceSampler } from './drawable';
import { type Plane, planePoint } from './plane';
import { SOLID_COLOUR } from './solid-shapes';
import type { Raster } from './svg';

/** An sRGB picture on a plane across the whole box. Its rows run to the right, and the first is the lowest. */
export interface Sheet extends Plane {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
}

/** A slice has as many whole pixels to a cell as keep its longer side within this. */
const LONGEST_SIDE = 400;

/** The plane's colours, interpolated between the centres of fluid cells, with the solids' edges blended over a pixel. */
export function sliceSheet(drawable: Drawable, { axis, at }: Plane, colouring: Colouring): Sheet {
  const [across, up] = axesAlong(axis).map((along) => drawable.frame.grid.cells[along]);
  const pixelsPerCell = Math.max(1, Math.floor(LONGEST_SIDE / Math.max(across, up)));
  const width = pixelsPerCell * across;
  const height = pixelsPerCell * up;
  const distance = distanceSampler(drawable);
  const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const point = planePoint(axis, at, (column + 0.5) / pixelsPerCell, (row + 0.5) / pixelsPerCell);
      const colour = colouring.at(point) ?? SOLID_COLOUR;
      const solidShare = distance ? Math.min(1, 0.5 - pixelsPerCell * distance(point)[0]) : 0;
      const shown = solidShare > 0 ? mixColours(colour, SOLID_COLOUR, solidShare) : colour;
      const pixel = 4 * (column + width * row);
      rgba[pixel] = shown[0];
      rgba[pixel + 1] = shown[1];
      rgba[pixel + 2] = shown[2];
    }
  }
  return { axis, at, width, height, rgba: new Uint8Array(rgba.buffer) };
}

/** A sheet as an image file holds it, from the top row down. */
export function rasterOf({ width, height, rgba }: Sheet): Raster {
  const rowBytes = 4 * width;
  const data = new Uint8Array(rgba.length);
  for (let row = 0; row < height; row++) {
    data.set(rgba.subarray(row * rowBytes, (row + 1) * rowBytes), (height - 1 - row) * rowBytes);
  }
  return { width, height, data };
}

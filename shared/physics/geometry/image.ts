import { luma } from '../../formats/images/picture';
import { readPicture } from '../../formats/images/read-picture';
import { inFile } from '../../formats/in-file';

export interface GreyImage {
  readonly width: number;
  readonly height: number;
  /** From 0 (black) to 1 (white), x fastest. Row 0 is the bottom of the picture, so that rows run along +y. */
  readonly levels: Float32Array;
}

/** Reads an image or a drawing as grey levels, with transparent parts laid over white. `warn` hears what was left out. */
export function readGreyImage(bytes: Uint8Array, path: string, warn?: (message: string) => void): GreyImage {
  const { width, height, channels, data, notes } = inFile(path, () => readPicture(bytes));
  for (const note of notes) warn?.(note);
  const levels = new Float32Array(width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += channels) {
      const grey = channels < 3 ? data[at] : luma(data[at], data[at + 1], data[at + 2]);
      const opacity = channels % 2 === 0 ? data[at + channels - 1] : 1;
      levels[x + width * (height - 1 - y)] = opacity === 1 ? grey : 1 - opacity * (1 - grey);
    }
  }
  return { width, height, levels };
}

/** Spreads the levels from black to white if a threshold at mid-grey would not part them, as with labels 0 and 1. */
export function withContrast(image: GreyImage, warn: (message: string) => void): GreyImage {
  const known = image.levels.filter(Number.isFinite);
  const darkest = known.reduce((least, level) => Math.min(least, level), Infinity);
  const lightest = known.reduce((most, level) => Math.max(most, level), -Infinity);
  const isParted = darkest >= 0 && darkest < 0.5 && lightest >= 0.5 && lightest <= 1 + 1e-6;
  if (isParted || !(lightest > darkest)) return image;
  warn('Mid-grey does not part its levels, so the threshold is put midway between its darkest and its lightest.');
  return { ...image, levels: image.levels.map((level) => (level - darkest) / (lightest - darkest)) };
}

/** The level of the pixel at (u, v), each running from 0 to 1, from the bottom left corner. */
export function greyAt({ width, height, levels }: GreyImage, u: number, v: number): number {
  const pixel = (share: number, count: number): number => Math.min(count - 1, Math.max(0, Math.floor(share * count)));
  return levels[pixel(u, width) + width * pixel(v, height)];
}

/** The image with no more than this many pixels along x and y, each the mean of those that it replaces. */
export function shrunk(image: GreyImage, mostX: number, mostY: number): GreyImage {
  const [width, height] = [Math.min(image.width, mostX), Math.min(image.height, mostY)];
  if (width === image.width && height === image.height) return image;
  const sums = new Float64Array(width * height);
  const counts = new Uint32Array(width * height);
  for (let y = 0; y < image.height; y++) {
    const row = width * Math.floor(((y + 0.5) * height) / image.height);
    for (let x = 0; x < image.width; x++) {
      const at = row + Math.floor(((x + 0.5) * width) / image.width);
      sums[at] += image.levels[x + image.width * y];
      counts[at]++;
    }
  }
  return { width, height, levels: new Float32Array(sums.map((sum, at) => sum / counts[at])) };
}

import type { GreyImage } from './image';
import { type Distance, overlap, type Shape } from './shapes';

interface Raster {
  readonly width: number;
  readonly height: number;
  /** The edges of a pixel, in metres. */
  readonly dx: number;
  readonly dy: number;
}

/** Rewrites every row, then every column. */
function sweep(
  values: Float32Array,
  raster: Raster,
  rewrite: (line: Float64Array, pixel: number) => Float64Array,
): void {
  const { width, height, dx, dy } = raster;
  for (const [count, stride, lines, lineStride, pixel] of [
    [width, 1, height, width, dx],
    [height, width, width, 1, dy],
  ]) {
    const line = new Float64Array(count);
    for (let start = 0; start < lines * lineStride; start += lineStride) {
      for (let i = 0; i < count; i++) line[i] = values[start + i * stride];
      const result = rewrite(line, pixel);
      for (let i = 0; i < count; i++) values[start + i * stride] = result[i];
    }
  }
}

/** The least of line[j] + ((i − j)·pixel)² at each i: the lower envelope of Felzenszwalb and Huttenlocher. */
function lowerEnvelope(line: Float64Array, pixel: number): Float64Array {
  const apexes = [0];
  const starts = [-Infinity];
  const crossing = (a: number, b: number): number => ((line[b] - line[a]) / pixel ** 2 + b * b - a * a) / (2 * (b - a));
  for (let i = 1; i < line.length; i++) {
    while (crossing(apexes[apexes.length - 1], i) <= starts[starts.length - 1]) {
      apexes.pop();
      starts.pop();
    }
    starts.push(crossing(apexes[apexes.length - 1], i));
    apexes.push(i);
  }
  let piece = 0;
  return line.map((_, i) => {
    while (starts[piece + 1] < i) piece++;
    return line[apexes[piece]] + ((i - apexes[piece]) * pixel) ** 2;
  });
}

/** A binomial blur two pixels wide, which takes the steps out of a slanted edge. */
function blur(line: Float64Array): Float64Array {
  const result = line.slice();
  for (let pass = 0; pass < 8; pass++) {
    let before = result[0];
    for (let i = 0; i < result.length; i++) {
      const here = result[i];
      result[i] = (before + 2 * here + result[Math.min(i + 1, result.length - 1)]) / 4;
      before = here;
    }
  }
  return result;
}

function signedDistances(solid: Uint8Array, raster: Raster): Float32Array {
  const far = (raster.width * raster.dx + raster.height * raster.dy) ** 2;
  const [toFluid, toSolid] = [0, 1].map((target) => {
    const squares = new Float32Array(solid).map((kind) => (kind === target ? 0 : far));
    sweep(squares, raster, lowerEnvelope);
    return squares;
  });
  const halfPixel = Math.min(raster.dx, raster.dy) / 2;
  return toSolid.map((square, at) => (solid[at] ? halfPixel - Math.sqrt(toFluid[at]) : Math.sqrt(square) - halfPixel));
}

/** Twice the depth of the shallowest solid pixel that has no deeper neighbour, which lies on a feature's spine. */
function thinnestFeature(distances: Float32Array, { width, height }: Raster): number {
  const around = [-1, 1, -width - 1, -width, -width + 1, width - 1, width, width + 1];
  let depth = Infinity;
  for (let y = 1; y < height - 1; y++) {
    for (let at = y * width + 1; at < (y + 1) * width - 1; at++) {
      const here = distances[at];
      if (here < 0 && -here < depth && around.every((step) => distances[at + step] >= here)) depth = -here;
    }
  }
  return 2 * depth;
}

function interpolate(values: Float32Array, { width, height, dx, dy }: Raster, x: number, y: number): number {
  const u = Math.min(width - 1, Math.max(0, x / dx + (width - 1) / 2));
  const v = Math.min(height - 1, Math.max(0, y / dy + (height - 1) / 2));
  const [i, j] = [Math.floor(u), Math.floor(v)];
  const next = Math.min(i + 1, width - 1);
  const row = (at: number): number => values[at + i] + (u - i) * (values[at + next] - values[at + i]);
  return row(j * width) + (v - j) * (row(Math.min(j + 1, height - 1) * width) - row(j * width));
}

/** The dark half of an image that measures `sizeX` by `sizeY` metres, drawn out along z. */
export function maskShape(image: GreyImage, invert: boolean, sizeX: number, sizeY: number, sizeZ = Infinity): Shape {
  const raster = { width: image.width, height: image.height, dx: sizeX / image.width, dy: sizeY / image.height };
  const solid = new Uint8Array(image.levels.length).map((_, at) => Number(image.levels[at] < 0.5 !== invert));
  const sharp = signedDistances(solid, raster);
  const smooth = sharp.slice();
  sweep(smooth, raster, blur);
  const extrude =
    (values: Float32Array): Distance =>
    ([x, y, z]) => {
      const frame = overlap(Math.abs(x) - sizeX / 2, Math.abs(y) - sizeY / 2);
      return overlap(overlap(interpolate(values, raster, x, y), frame), Math.abs(z) - sizeZ / 2);
    };
  return {
    distance: extrude(sharp),
    smoothDistance: extrude(smooth),
    halfSize: [sizeX / 2, sizeY / 2, sizeZ / 2],
    thickness: Math.min(sizeZ, thinnestFeature(sharp, raster)),
  };
}

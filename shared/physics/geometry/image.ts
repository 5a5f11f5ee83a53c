import { type DecodedPng, decode, hasPngSignature } from 'fast-png';
import { Unzlib } from 'fflate';
import { InputError } from '../../core/errors';

export const MAX_IMAGE_SIDE = 4096;
export const MAX_PNG_BYTES = 256 * 2 ** 20;

export interface GreyImage {
  readonly width: number;
  readonly height: number;
  /** From 0 (black) to 1 (white), x fastest. Row 0 is the bottom of the picture, so that rows run along +y. */
  readonly levels: Float32Array;
}

/** The decoder unpacks all the pixel data that it finds, however few pixels the header gives. */
function checkUnpackedSize(bytes: Uint8Array, most: number): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let size = 0;
  const stream = new Unzlib((part) => {
    size += part.length;
    if (size > most) throw new Error('it holds more data than pixels');
  });
  for (let at = 8; at + 8 <= bytes.length; at += 12 + view.getUint32(at)) {
    if (String.fromCharCode(...bytes.subarray(at + 4, at + 8)) !== 'IDAT') continue;
    const data = bytes.subarray(at + 8, at + 8 + view.getUint32(at));
    for (let from = 0; from < data.length; from += 4096) stream.push(data.subarray(from, from + 4096));
  }
}

function decodePng(bytes: Uint8Array, path: string): DecodedPng {
  if (bytes.length < 24 || !hasPngSignature(bytes)) {
    throw InputError.at(path, 'This is not a PNG image. Save the picture as PNG.');
  }
  const header = new DataView(bytes.buffer, bytes.byteOffset, 24);
  const [width, height] = [header.getUint32(16), header.getUint32(20)];
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_IMAGE_SIDE) {
    throw InputError.at(path, `The image has ${width} × ${height} pixels. Use 1 to ${MAX_IMAGE_SIDE} a side.`);
  }
  // The decoder takes every interlaced sample for a whole byte.
  if (bytes[24] < 8 && bytes[28] === 1) {
    throw InputError.at(path, 'The PNG is interlaced with under 8 bits a pixel. Save it again without interlacing.');
  }
  try {
    // Eight bytes a pixel, and a filter byte for each row of each of up to seven passes.
    checkUnpackedSize(bytes, (8 * width + 7) * height);
    return decode(bytes, { checkCrc: true });
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw InputError.at(path, `The PNG cannot be read (${cause}). Save it again with 8 bits a channel.`);
  }
}

/** Reads a PNG of any colour type as grey levels, with transparent parts laid over white. */
export function readGreyImage(bytes: Uint8Array, path: string): GreyImage {
  const { width, height, depth, channels, data, palette, transparency } = decodePng(bytes, path);
  const top = 2 ** depth - 1;
  const rowBytes = Math.ceil((width * depth) / 8);
  // Below 8 bits there is one channel, packed from the high bits, and each row starts on a new byte.
  const sample = (x: number, y: number, channel: number): number =>
    depth >= 8
      ? data[(x + width * y) * channels + channel]
      : (data[y * rowBytes + ((x * depth) >> 3)] >> (8 - depth - ((x * depth) & 7))) & top;
  const luma = (red: number, green: number, blue: number): number => 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  const overWhite = (grey: number, opacity: number): number => 1 - opacity * (1 - grey);

  const levelAt = (x: number, y: number): number => {
    const first = sample(x, y, 0);
    if (palette && channels === 1) {
      const [red, green, blue, alpha = 255] = palette[first] ?? [0, 0, 0];
      return overWhite(luma(red, green, blue) / 255, alpha / 255);
    }
    if (transparency?.length && transparency.every((value, channel) => value === sample(x, y, channel))) return 1;
    const grey = channels < 3 ? first : luma(first, sample(x, y, 1), sample(x, y, 2));
    return overWhite(grey / top, channels % 2 === 0 ? sample(x, y, channels - 1) / top : 1);
  };

  const levels = new Float32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) levels[x + width * (height - 1 - y)] = levelAt(x, y);
  }
  return { width, height, levels };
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

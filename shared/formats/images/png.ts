import { type DecodedPng, decode, hasPngSignature } from 'fast-png';
import { Unzlib } from 'fflate';
import { viewOf } from '../../core/bytes';
import { InputError } from '../../core/errors';
import type { Picture } from './picture';
import { checkImageSize } from './picture';

export const isPng = (bytes: Uint8Array): boolean => bytes.length >= 24 && hasPngSignature(bytes);

export function checkPngHeader(bytes: Uint8Array): { width: number; height: number } {
  const [width, height] = [16, 20].map((at) => viewOf(bytes).getUint32(at));
  checkImageSize(width, height);
  return { width, height };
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

function decodePng(bytes: Uint8Array): DecodedPng {
  const { width, height } = checkPngHeader(bytes);
  // The decoder takes every interlaced sample for a whole byte.
  if (bytes[24] < 8 && bytes[28] === 1) {
    throw InputError.at('', 'The PNG is interlaced with under 8 bits a pixel. Save it again without interlacing.');
  }
  try {
    // Eight bytes a pixel, and a filter byte for each row of each of up to seven passes.
    checkUnpackedSize(bytes, (8 * width + 7) * height);
    return decode(bytes, { checkCrc: true });
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw InputError.at('', `The PNG cannot be read (${cause}). Save it again with 8 bits a channel.`);
  }
}

/** A PNG of any colour type. */
export function readPng(bytes: Uint8Array): Picture {
  const { width, height, depth, channels: stored, data: samples, palette, transparency } = decodePng(bytes);
  const top = 2 ** depth - 1;
  const rowBytes = Math.ceil((width * depth) / 8);
  // Below 8 bits there is one channel, packed from the high bits, and each row starts on a new byte.
  const sample = (x: number, y: number, channel: number): number =>
    depth >= 8
      ? samples[(x + width * y) * stored + channel]
      : (samples[y * rowBytes + ((x * depth) >> 3)] >> (8 - depth - ((x * depth) & 7))) & top;
  const colours = stored === 1 ? palette : undefined;
  const clearColour = !colours && transparency?.length ? transparency : undefined;
  const channels = colours ? 4 : stored + Number(clearColour !== undefined);
  const level = (x: number, y: number, channel: number): number => {
    if (colours) return (colours[sample(x, y, 0)]?.[channel] ?? (channel === 3 ? 255 : 0)) / 255;
    if (channel < stored) return sample(x, y, channel) / top;
    return Number(!clearColour?.every((value, part) => value === sample(x, y, part)));
  };
  const data = new Float32Array(width * height * channels);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      for (let channel = 0; channel < channels; channel++) data[at++] = level(x, y, channel);
  }
  return { width, height, channels, data, notes: [] };
}

import { LimitError } from '../samples';

export const MAX_IMAGE_SIDE = 4096;
export const MAX_IMAGE_BYTES = 256 * 2 ** 20;

/** The pixels of an image file, with its top row first. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Grey, grey and opacity, RGB, or RGB and opacity. */
  readonly channels: number;
  /** Interleaved, from 0 to 1. Floating-point samples are as the file has them. */
  readonly data: Float32Array;
  /** What was left out or had to be assumed. */
  readonly notes: readonly string[];
}

export function checkImageSize(width: number, height: number): void {
  if (Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_IMAGE_SIDE) return;
  throw new LimitError(`The image has ${width} × ${height} pixels. Use 1 to ${MAX_IMAGE_SIDE} a side.`);
}

export const luma = (red: number, green: number, blue: number): number => 0.2126 * red + 0.7152 * green + 0.0722 * blue;

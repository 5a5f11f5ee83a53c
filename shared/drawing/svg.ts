import { encode } from 'fast-png';
import { toBase64 } from '../core/bytes';
import { type Attributes, element, escapeMarkup } from '../core/markup';
import type { Rgb } from './colour-maps';

/** Rows of RGBA pixels, from the top. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export const INK = {
  page: '#ffffff',
  text: '#1c2128',
  faint: '#5d6673',
  rule: '#c5cbd3',
  grid: '#e9ecf0',
  failed: '#c62f2f',
};

export const cssColour = (colour: Rgb): string => `rgb(${colour.map(Math.round).join(',')})`;

export function paint(width: number, height: number, colourAt: (x: number, y: number) => Rgb): Raster {
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) data.set(colourAt(x, y), 4 * (x + width * y));
  }
  return { width, height, data };
}

export function encodePng({ width, height, data }: Raster, level: 0 | 6 = 6): Uint8Array {
  return encode({ width, height, data, channels: 4, depth: 8 }, { zlib: { level } });
}

export const pngAddress = (png: Uint8Array): string => `data:image/png;base64,${toBase64(png)}`;

export function image(box: Box, raster: Raster, attributes: Attributes = {}): string {
  const href = pngAddress(encodePng(raster, 0));
  return element('image', { ...box, preserveAspectRatio: 'none', ...attributes, href });
}

export interface TextStyle {
  readonly size?: number;
  readonly anchor?: 'start' | 'middle' | 'end';
  readonly fill?: string;
  /** Reads from bottom to top. */
  readonly upright?: boolean;
}

export function text(x: number, y: number, content: string, style: TextStyle = {}): string {
  const { size = 13, anchor = 'start', fill = INK.text, upright } = style;
  const transform = upright ? `rotate(-90 ${x} ${y})` : undefined;
  return element('text', { x, y, 'font-size': size, 'text-anchor': anchor, fill, transform }, escapeMarkup(content));
}

export function line(x1: number, y1: number, x2: number, y2: number, stroke = INK.faint): string {
  return element('line', { x1, y1, x2, y2, stroke });
}

export const outline = (box: Box): string => element('rect', { ...box, fill: 'none', stroke: INK.faint });

export const shortened = (label: string, most: number): string =>
  label.length > most ? `${label.slice(0, most - 1)}…` : label;

export function svgDocument(width: number, height: number, ...children: readonly string[]): string {
  const root = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  const page = element('rect', { width, height, fill: INK.page });
  return element('svg', { ...root, 'font-family': 'Inter, sans-serif' }, page, children.join(''));
}

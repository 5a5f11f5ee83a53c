import type { Vec3 } from '../core/vector';

/** sRGB, 0 to 255. */
export type Rgb = readonly [number, number, number];

export interface ColourMap {
  readonly id: string;
  readonly label: string;
  /** A diverging map wants a range centred on zero. */
  readonly kind: 'sequential' | 'diverging' | 'cyclic';
  /** Evenly spaced, and joined by straight lines. */
  readonly stops: readonly Rgb[];
}

export function hexColour(hex: string): Rgb {
  const value = Number.parseInt(hex, 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

function map(id: string, label: string, kind: ColourMap['kind'], stops: string): ColourMap {
  return { id, label, kind, stops: stops.split(' ').map(hexColour) };
}

/** Viridis, inferno and cividis are sampled from the public-domain maps of those names; cool–warm is Moreland's. */
export const colourMaps: readonly ColourMap[] = [
  map(
    'viridis',
    'Viridis',
    'sequential',
    '440154 482475 414487 355f8d 2a788e 21918c 22a884 44bf70 7ad151 bddf26 fde725',
  ),
  map(
    'inferno',
    'Inferno',
    'sequential',
    '000004 160b39 420a68 6a176e 932667 bc3754 dd513a f37819 fca50a f6d746 fcffa4',
  ),
  map(
    'cividis',
    'Cividis',
    'sequential',
    '00224e 083370 35456c 4f576c 666970 7d7c78 948e77 aea371 c8b866 e5cf52 fee838',
  ),
  map(
    'coolwarm',
    'Cool–warm',
    'diverging',
    '3b4cc0 5977e3 7b9ff9 9ebeff c0d4f5 dddcdc f2cbb7 f7ac8e ee8468 d65244 b40426',
  ),
  map('grey', 'Grey', 'sequential', '000000 ffffff'),
  map('hue', 'Hue', 'cyclic', 'f0443c e8c830 48c050 30c4d0 4468f0 d050d8 f0443c'),
];

/** The map of that id, or viridis if there is none. */
export const colourMap = (id: string): ColourMap => colourMaps.find((known) => known.id === id) ?? colourMaps[0];

export const mixColours = (a: Rgb, b: Rgb, share: number): Rgb => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
  a[2] + (b[2] - a[2]) * share,
];

/** The colour at `share` of the way along a map. Values outside 0 to 1 are clamped, or wrap in a cyclic map. */
export function sampleColour({ stops, kind }: ColourMap, share: number): Rgb {
  const inside = kind === 'cyclic' ? share - Math.floor(share) : Math.min(1, Math.max(0, share));
  const position = (inside || 0) * (stops.length - 1);
  const below = Math.min(Math.floor(position), stops.length - 2);
  return mixColours(stops[below], stops[below + 1], position - below);
}

/** A map as a row of RGBA texels. */
export function colourTable(colours: ColourMap, size = 256): Uint8Array {
  const table = new Uint8ClampedArray(4 * size);
  for (let at = 0; at < size; at++) table.set([...sampleColour(colours, at / (size - 1)), 255], 4 * at);
  return new Uint8Array(table.buffer);
}

const HUE = colourMap('hue');
const UP = hexColour('f6f6f4');
const DOWN = hexColour('101014');

/** The colour sphere of soliton papers: hue for the azimuth, white along +z and black along −z. */
export function directorColour([x, y, z]: Vec3): Rgb {
  const elevation = Math.atan2(z, Math.hypot(x, y)) / (Math.PI / 2);
  return mixColours(sampleColour(HUE, Math.atan2(y, x) / (2 * Math.PI)), z >= 0 ? UP : DOWN, Math.abs(elevation));
}

/** The same colour for n and −n: hue for twice the azimuth, fading to white along z. */
export function axisColour([x, y, z]: Vec3): Rgb {
  return mixColours(sampleColour(HUE, Math.atan2(y, x) / Math.PI), UP, z * z);
}

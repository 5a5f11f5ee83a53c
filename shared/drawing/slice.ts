import type { Field, Frame, Quantity } from '../core/frame';
import { cellIndex, type Grid } from '../core/grid';
import { element } from '../core/markup';
import { AXES, type Axis, dot, scale, type Vec3, vec3, vectorAt } from '../core/vector';
import { axisColour, type ColourMap, colourMap, directorColour, type Rgb, sampleColour } from './colour-maps';
import { type Box, paint, type Raster } from './svg';

/** One layer of cells. */
export interface Plane {
  readonly normal: Axis;
  readonly layer: number;
}

/** How a field becomes colour. A director takes the colour sphere; anything else a map over a range. */
export type Colouring =
  | { readonly kind: 'sphere'; readonly headless: boolean }
  | { readonly kind: 'map'; readonly map: ColourMap; readonly low: number; readonly high: number };

const SOLID: Rgb = [125, 132, 142];
const PIXELS_WANTED = 400;

/** The axes that run to the right and upwards in a picture of the plane. */
export const planeAxes = (normal: Axis): Axis[] => AXES.filter((axis) => axis !== normal);

export const midPlane = ({ cells }: Grid, normal: Axis): Plane => ({ normal, layer: Math.floor(cells[normal] / 2) });

/** The plane that shows the most: normal to z, unless the grid is flat along x or y. */
export function widestNormal({ cells }: Grid): Axis {
  if (cells[2] === 1 || (cells[0] > 1 && cells[1] > 1)) return 2;
  return cells[1] > 1 ? 0 : 1;
}

function cellOf(grid: Grid, { normal, layer }: Plane, u: number, v: number): number {
  if (normal === 2) return cellIndex(grid, u, v, layer);
  return normal === 1 ? cellIndex(grid, u, layer, v) : cellIndex(grid, layer, u, v);
}

/** A scalar's value, or the magnitude of anything else. */
export function sizeAt({ components, data }: Field, cell: number): number {
  if (components === 1) return data[cell];
  let sum = 0;
  for (let at = components * cell; at < components * (cell + 1); at++) sum += data[at] ** 2;
  return Math.sqrt(sum);
}

/** Whether neighbours often point opposite ways, as in a director taken from a tensor, so that its sign is noise. */
function hasArbitrarySigns({ data }: Field): boolean {
  let flips = 0;
  for (let cell = 1; cell < data.length / 3; cell++)
    if (dot(vectorAt(data, cell), vectorAt(data, cell - 1)) < -0.9) flips++;
  return flips > data.length / 3 / 100;
}

/** A colouring that suits the field in all of the frames. */
export function colouringFor(quantity: Quantity, frames: Iterable<Frame>): Colouring {
  let [low, high] = [Infinity, -Infinity];
  for (const { fields } of frames) {
    const field = fields[quantity.name];
    if (!field) continue;
    if (quantity.kind === 'director') return { kind: 'sphere', headless: 'q' in fields || hasArbitrarySigns(field) };
    for (let cell = 0; cell < field.data.length / field.components; cell++) {
      const size = fields.solid?.data[cell] && quantity.name !== 'solid' ? Number.NaN : sizeAt(field, cell);
      if (Number.isFinite(size)) [low, high] = [Math.min(low, size), Math.max(high, size)];
    }
  }
  const reach = Math.max(-low, high);
  if (Math.min(-low, high) > 0.1 * reach) return { kind: 'map', map: colourMap('coolwarm'), low: -reach, high: reach };
  if (quantity.kind === 'vector' || low > high) low = 0;
  return { kind: 'map', map: colourMap('viridis'), low, high: high > low ? high : low + (Math.abs(low) || 1) };
}

/** The plane's colours, interpolated between the centres of fluid cells. */
export function sliceRaster(frame: Frame, name: string, plane: Plane, colouring: Colouring): Raster {
  const field = frame.fields[name];
  const solid = name === 'solid' ? undefined : frame.fields.solid?.data;
  const [nu, nv] = planeAxes(plane.normal).map((axis) => frame.grid.cells[axis]);
  const zoom = Math.max(1, Math.min(8, Math.floor(PIXELS_WANTED / Math.max(nu, nv))));
  const cellAt = (u: number, v: number): number =>
    cellOf(frame.grid, plane, Math.max(0, Math.min(nu - 1, u)), Math.max(0, Math.min(nv - 1, v)));
  return paint(nu * zoom, nv * zoom, (x, y) => {
    const [u, v] = [(x + 0.5) / zoom - 0.5, nv - (y + 0.5) / zoom - 0.5];
    const nearest = cellAt(Math.round(u), Math.round(v));
    if (solid?.[nearest]) return SOLID;
    const sum = [0, 0, 0];
    let total = 0;
    for (let corner = 0; corner < 4; corner++) {
      const [i, j] = [Math.floor(u) + (corner & 1), Math.floor(v) + (corner >> 1)];
      const cell = cellAt(i, j);
      if (solid?.[cell]) continue;
      const weight = (1 - Math.abs(u - i)) * (1 - Math.abs(v - j));
      total += weight;
      if (colouring.kind === 'map') sum[0] += weight * sizeAt(field, cell);
      else {
        const n = vectorAt(field.data, cell);
        const sign = dot(n, vectorAt(field.data, nearest)) < 0 ? -1 : 1;
        for (const axis of AXES) sum[axis] += sign * weight * n[axis];
      }
    }
    if (colouring.kind === 'map') {
      return sampleColour(colouring.map, (sum[0] / total - colouring.low) / (colouring.high - colouring.low));
    }
    const size = Math.hypot(sum[0], sum[1], sum[2]);
    const n: Vec3 = vec3((axis) => sum[axis] / size);
    if (!(size > 0)) return SOLID;
    return colouring.headless ? axisColour(n) : directorColour(n);
  });
}

/** Rods for a director, or arrows for a vector, on a regular subset of the plane's cells. */
export function sliceGlyphs(frame: Frame, quantity: Quantity, plane: Plane, colouring: Colouring, box: Box): string {
  const { data, components } = frame.fields[quantity.name];
  if (components !== 3 || (quantity.kind !== 'director' && quantity.kind !== 'vector')) return '';
  const [right, up] = planeAxes(plane.normal);
  const [nu, nv] = [frame.grid.cells[right], frame.grid.cells[up]];
  const [du, dv] = [box.width / nu, box.height / nv];
  const rods = colouring.kind === 'sphere';
  const pitch = rods ? 15 : 30;
  const [su, sv] = [Math.ceil(pitch / du), Math.ceil((rods ? pitch : pitch / 2) / dv)];
  const reach = 0.42 * Math.min(nu > 1 ? su * du : 2 * pitch, rods && nv > 1 ? sv * dv : Infinity, 2 * pitch);
  let path = '';
  for (let v = Math.floor(((nv - 1) % sv) / 2); v < nv; v += sv) {
    for (let u = Math.floor(((nu - 1) % su) / 2); u < nu; u += su) {
      const value = scale(vectorAt(data, cellOf(frame.grid, plane, u, v)), reach / (rods ? 1 : colouring.high));
      const [dx, dy] = [value[right], -value[up]];
      if (!(Math.hypot(dx, dy) > (rods ? 0.3 : 1))) continue;
      const [x, y] = [box.x + (u + 0.5) * du, box.y + box.height - (v + 0.5) * dv];
      const at = (along: number, across: number): string =>
        `${(x + along * dx - across * dy).toFixed(2)} ${(y + along * dy + across * dx).toFixed(2)}`;
      path += `M${at(-1, 0)}L${at(1, 0)}${rods ? '' : `M${at(0.55, 0.27)}L${at(1, 0)}L${at(0.55, -0.27)}`}`;
    }
  }
  const stroke = { stroke: '#14181d', 'stroke-opacity': 0.6, 'stroke-width': rods ? 1.4 : 1.1 };
  return path && element('path', { d: path, fill: 'none', 'stroke-linecap': 'round', ...stroke });
}

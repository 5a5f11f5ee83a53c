import type { Quantity } from '../core/frame';
import type { Grid } from '../core/grid';
import { element } from '../core/markup';
import { axisTitle, displayUnit, formatNumber, roundStep, ticks } from '../core/numbers';
import { AXIS_NAMES, type Axis, axesAlong } from '../core/vector';
import { axisColour, directorColour } from './colour-maps';
import { type BarLegend, type Colouring, type ColourLegend, colourScale, legendUnit } from './colouring';
import type { Drawable } from './drawable';
import { sliceGlyphs } from './glyphs';
import type { Plane } from './plane';
import { rasterOf, sliceSheet } from './slice';
import { type Box, INK, image, line, outline, paint, text } from './svg';
import { formatValue, unitIn } from './units';

const THINNEST = 64;
const SMALL = { size: 12, fill: INK.faint };

/** The largest picture of a plane that fits, true to shape unless that would make it a sliver. */
export function planeSize(grid: Grid, normal: Axis, width: number, height: number): { width: number; height: number } {
  const [nu, nv] = axesAlong(normal).map((axis) => grid.cells[axis]);
  const pixels = Math.min(width / nu, height / nv);
  return { width: Math.round(Math.max(THINNEST, nu * pixels)), height: Math.round(Math.max(THINNEST, nv * pixels)) };
}

export function planeLabel(grid: Grid, { axis, at }: Plane, reduced: boolean): string {
  return `${AXIS_NAMES[axis]} = ${formatValue(at * grid.spacing, unitIn('m', reduced))}`;
}

/** A frame around the box, with ticks and titles in the margin to its left and below. */
export function planeFrame(grid: Grid, normal: Axis, box: Box, reduced: boolean): string {
  const [right, up] = axesAlong(normal);
  const unit = displayUnit(unitIn('m', reduced), Math.max(...grid.cells) * grid.spacing);
  const [width, height] = [right, up].map((axis) => (grid.cells[axis] * grid.spacing) / unit.factor);
  const bottom = box.y + box.height;
  const across = ticks(0, width, box.width / 70).map((value) => {
    const x = box.x + (box.width * value) / width;
    return line(x, bottom, x, bottom + 4) + text(x, bottom + 18, formatNumber(value), { ...SMALL, anchor: 'middle' });
  });
  const upwards = ticks(0, height, box.height / 50).map((value) => {
    const y = bottom - (box.height * value) / height;
    return line(box.x - 4, y, box.x, y) + text(box.x - 8, y + 4, formatNumber(value), { ...SMALL, anchor: 'end' });
  });
  return [
    outline(box),
    ...across,
    ...upwards,
    text(box.x + box.width / 2, bottom + 36, axisTitle(AXIS_NAMES[right], unit), { anchor: 'middle' }),
    text(box.x - 40, box.y + box.height / 2, axisTitle(AXIS_NAMES[up], unit), { anchor: 'middle', upright: true }),
  ].join('');
}

export function slicePicture(
  drawable: Drawable,
  quantity: Quantity,
  plane: Plane,
  colouring: Colouring,
  box: Box,
): string {
  const colours = image(box, rasterOf(sliceSheet(drawable, plane, colouring)));
  return colours + sliceGlyphs(drawable.frame, quantity, plane, colouring.legend, box);
}

/** A bar of round length, whose right end is at (x, y), for a picture `width` pixels across. */
export function scaleBar(grid: Grid, normal: Axis, x: number, y: number, width: number, reduced: boolean): string {
  const whole = grid.cells[axesAlong(normal)[0]] * grid.spacing;
  const length = roundStep(whole / 8);
  const pixels = (width * length) / whole;
  const label = text(x - pixels - 8, y + 4, formatValue(length, unitIn('m', reduced)), { anchor: 'end' });
  return element('rect', { x: x - pixels, y: y - 2, width: pixels, height: 4, fill: INK.text }) + label;
}

function sphereLegend(headless: boolean, x: number, y: number): string {
  const [size, pixels] = [64, 128];
  const reach = headless ? Math.PI / 2 : Math.PI;
  const raster = paint(pixels, pixels, (column, row) => {
    const [u, v] = [(2 * column + 1) / pixels - 1, 1 - (2 * row + 1) / pixels];
    if (Math.hypot(u, v) > 1) return [255, 255, 255];
    const [tilt, azimuth] = [reach * Math.hypot(u, v), Math.atan2(v, u)];
    const n = [Math.sin(tilt) * Math.cos(azimuth), Math.sin(tilt) * Math.sin(azimuth), Math.cos(tilt)] as const;
    return headless ? axisColour(n) : directorColour(n);
  });
  const notes = headless ? ['white: ±z'] : ['white: +z', 'black: −z'];
  return [
    image({ x, y: y + 14, width: size, height: size }, raster),
    element('circle', { cx: x + size / 2, cy: y + 14 + size / 2, r: size / 2, fill: 'none', stroke: INK.faint }),
    text(x + size / 2, y + 8, 'y', { ...SMALL, anchor: 'middle' }),
    text(x + size + 4, y + 18 + size / 2, 'x', SMALL),
    ...notes.map((note, row) => text(x, y + size + 36 + 16 * row, note, SMALL)),
  ].join('');
}

const BAR_WIDTH = 14;
const BAR_SHADES = 256;

function barLegendSvg(legend: BarLegend, x: number, y: number, height: number): string {
  const [low, high] = legend.range;
  const { factor, label } = legendUnit(legend);
  const bar = { x, y: y + 24, width: BAR_WIDTH, height: height - 24 };
  const right = x + BAR_WIDTH;
  const marks = ticks(low / factor, high / factor, bar.height / 36).map((value) => {
    const level = bar.y + bar.height * (1 - (value * factor - low) / (high - low || 1));
    return line(right, level, right + 4, level) + text(right + 8, level + 4, formatNumber(value, 5), SMALL);
  });
  const colourOf = colourScale({ ...legend, range: [0, BAR_SHADES - 1] });
  const colours = paint(1, BAR_SHADES, (_, row) => colourOf(BAR_SHADES - 1 - row));
  return text(x, y + 10, label) + image(bar, colours) + outline(bar) + marks.join('');
}

export const LEGEND_WIDTH = 96;

/** The key to a colouring, hanging from (x, y). */
export function legendSvg(legend: ColourLegend, x: number, y: number, height: number): string {
  return legend.kind === 'wheel' ? sphereLegend(legend.headless, x, y) : barLegendSvg(legend, x, y, height);
}

import { axisTitle, formatNumber } from '../../shared/core/numbers';
import type { Vec3 } from '../../shared/core/vector';
import { axisColour, colourMap, directorColour, type Rgb } from '../../shared/drawing/colour-maps';
import { legendUnit } from '../../shared/drawing/colouring';
import { rodColour } from '../scene/planes';
import type { Legend } from '../scene/scene';
import type { Palette } from './palette';

export type Pen = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;
type LegendOf<Kind> = Extract<Legend, { kind: Kind }>;

export const css = ([r, g, b]: Rgb): string => `rgb(${r} ${g} ${b})`;
const RADIUS = 17;

/** Text with a rim of the background, so that it reads over anything. */
export function write(
  pen: Pen,
  palette: Palette,
  text: string,
  at: readonly number[],
  align: CanvasTextAlign,
  colour = palette.text,
): void {
  Object.assign(pen, {
    textAlign: align,
    lineWidth: 3,
    lineJoin: 'round',
    strokeStyle: palette.background,
    fillStyle: colour,
  });
  pen.strokeText(text, at[0], at[1]);
  pen.fillText(text, at[0], at[1]);
}

function drawBar(pen: Pen, palette: Palette, { label, unit, map, reversed, range }: LegendOf<'bar'>): void {
  const width = 140;
  const shown = legendUnit({ unit, range });
  const gradient = pen.createLinearGradient(-width, 0, 0, 0);
  const stops = reversed ? colourMap(map).stops.toReversed() : colourMap(map).stops;
  for (const [index, stop] of stops.entries()) gradient.addColorStop(index / (stops.length - 1), css(stop));
  pen.fillStyle = gradient;
  pen.fillRect(-width, -22, width, 8);
  write(pen, palette, axisTitle(label, shown), [0, -32], 'right');
  write(pen, palette, formatNumber(range[0] / shown.factor), [-width, -5], 'left', palette.muted);
  write(pen, palette, formatNumber(range[1] / shown.factor), [0, -5], 'right', palette.muted);
}

type Wheel = LegendOf<'wheel' | 'rods'>;

function polesOf({ kind, headless }: Wheel): string {
  const up = kind === 'rods' ? 'grey' : 'white';
  return headless ? `${up} ±z` : `${up} +z, black −z`;
}

const RINGS = 12;

/** The upper half of the colour sphere, seen from +z, in the very colours that are drawn. */
function drawWheel(pen: Pen, palette: Palette, wheel: Wheel): void {
  const ofDirector = wheel.headless ? axisColour : directorColour;
  const colourOf = (n: Vec3): Rgb => (wheel.kind === 'rods' ? rodColour(ofDirector(n), n) : ofDirector(n));
  for (let ring = RINGS; ring > 0; ring--) {
    const tilt = ((Math.PI / 2) * (ring - 1)) / (RINGS - 1);
    const hues = pen.createConicGradient(0, -RADIUS, -RADIUS);
    for (let step = 0; step <= 24; step++) {
      const angle = (-2 * Math.PI * step) / 24;
      hues.addColorStop(
        step / 24,
        css(colourOf([Math.sin(tilt) * Math.cos(angle), Math.sin(tilt) * Math.sin(angle), Math.cos(tilt)])),
      );
    }
    pen.fillStyle = hues;
    pen.beginPath();
    pen.arc(-RADIUS, -RADIUS, (RADIUS * ring) / RINGS, 0, 2 * Math.PI);
    pen.fill();
  }
  write(pen, palette, wheel.label, [-2 * RADIUS - 8, -RADIUS - 7], 'right');
  write(pen, palette, polesOf(wheel), [-2 * RADIUS - 8, -RADIUS + 7], 'right', palette.muted);
}

function drawPolarisers(pen: Pen, palette: Palette, { label, degrees }: LegendOf<'polarisers'>): void {
  if (degrees.length === 0) {
    write(pen, palette, label, [0, -7], 'right', palette.muted);
    return;
  }
  const centre = -RADIUS - 4;
  for (const [index, angle] of degrees.entries()) {
    const [x, y] = [Math.cos((angle * Math.PI) / 180), -Math.sin((angle * Math.PI) / 180)];
    const colour = palette.series[index];
    Object.assign(pen, { strokeStyle: colour, lineWidth: 1.5 });
    pen.beginPath();
    pen.moveTo(centre - 13 * x, -RADIUS + 3 - 13 * y);
    pen.lineTo(centre + 13 * x, -RADIUS + 3 + 13 * y);
    pen.stroke();
    write(pen, palette, 'PA'[index], [centre + 21 * x, -RADIUS + 3 + 21 * y], 'center', colour);
  }
  write(pen, palette, label, [2 * centre - 10, -RADIUS + 3], 'right', palette.muted);
}

function drawDots(pen: Pen, palette: Palette, { entries }: LegendOf<'dots'>): void {
  let right = 0;
  for (const { label, colour } of entries.toReversed()) {
    write(pen, palette, label, [right, -7], 'right');
    right -= pen.measureText(label).width + 9;
    pen.fillStyle = css(colour);
    pen.beginPath();
    pen.arc(right, -7, 4, 0, 2 * Math.PI);
    pen.fill();
    right -= 14;
  }
}

function sizeOf(pen: Pen, legend: Legend): [width: number, height: number] {
  const widthOf = (text: string): number => pen.measureText(text).width;
  switch (legend.kind) {
    case 'bar':
      return [140, 50];
    case 'dots':
      return [legend.entries.reduce((sum, { label }) => sum + widthOf(label) + 23, -10), 22];
    case 'wheel':
    case 'rods':
      return [2 * RADIUS + 8 + Math.max(widthOf(legend.label), widthOf(polesOf(legend))), 2 * RADIUS + 12];
    default:
      if (legend.degrees.length === 0) return [widthOf(legend.label), 22];
      return [2 * RADIUS + 18 + widthOf(legend.label), 2 * RADIUS + 16];
  }
}

/** Stacks legends upwards from the origin, their lower right corner, on a plate that shows only over the picture. */
export function drawLegends(pen: Pen, palette: Palette, legends: readonly Legend[]): void {
  if (legends.length === 0) return;
  const sizes = legends.map((legend) => sizeOf(pen, legend));
  const [width, height] = [Math.max(...sizes.map(([across]) => across)), sizes.reduce((sum, [, up]) => sum + up, 0)];
  pen.fillStyle = `${palette.background}d8`;
  pen.beginPath();
  pen.roundRect(-width - 7, -height + 2, width + 14, height + 4, 6);
  pen.fill();
  for (const [index, legend] of legends.entries()) {
    if (legend.kind === 'bar') drawBar(pen, palette, legend);
    else if (legend.kind === 'dots') drawDots(pen, palette, legend);
    else if (legend.kind === 'wheel' || legend.kind === 'rods') drawWheel(pen, palette, legend);
    else drawPolarisers(pen, palette, legend);
    pen.translate(0, -sizes[index][1]);
  }
}

import { element } from '../core/markup';
import { formatNumber } from '../core/numbers';
import { type AxisValue, linearScale, type Scale } from './chart-scales';
import { colourMap, sampleColour } from './colour-maps';
import { cssColour, INK, line, outline, shortened, svgDocument, text } from './svg';

/** Points joined in their order. A y that is not finite leaves a gap. */
export interface ChartCurve {
  readonly label: string;
  readonly x: readonly AxisValue[];
  readonly y: readonly number[];
  /** Draws the points alone, as for measurements. */
  readonly scattered?: boolean;
}

/** Curves in the units that their axes name. */
export interface ChartFigure {
  readonly title?: string;
  readonly xTitle: string;
  readonly yTitle: string;
  readonly curves: readonly ChartCurve[];
  /** Linear, from the least x to the greatest, unless given. */
  readonly xScale?: Scale;
  /** Where one is given, the curves are cut at the edges of the chart. */
  readonly yScale?: Scale;
  /** Marks each point with a dot. */
  readonly dots?: boolean;
  /** Heads the key to the curves, which is otherwise drawn only for two or more. */
  readonly keyTitle?: string;
  /** The x of each point that could not be computed. */
  readonly failures?: readonly AxisValue[];
}

type Pixel = readonly [x: number, y: number];

/** The colours of curves on white. */
export const CURVE_COLOURS: readonly string[] = ['#08747f', '#c56a00', '#7c3fb5', '#23863c', '#c8382c', '#2166c4'];
/** More curves than those take viridis up to this share, beyond which it is too pale on white. */
const DARK_VIRIDIS = 0.85;

const BOX = { x: 84, y: 56, width: 520, height: 340 };
const RIGHT = BOX.x + BOX.width;
const BOTTOM = BOX.y + BOX.height;
const HEIGHT = BOTTOM + 60;
const KEY = { width: 220, rowHeight: 19, mostRows: 16 };
const SMALL = { size: 12, fill: INK.faint };

function curveColour(index: number, count: number): string {
  if (count <= CURVE_COLOURS.length) return CURVE_COLOURS[index];
  return cssColour(sampleColour(colourMap('viridis'), (DARK_VIRIDIS * index) / (count - 1)));
}

const xOf = (scale: Scale, value: AxisValue): number => Number((BOX.x + BOX.width * scale.share(value)).toFixed(2));
const yOf = (scale: Scale, value: AxisValue): number => Number((BOTTOM - BOX.height * scale.share(value)).toFixed(2));

function gridLines(across: Scale, up: Scale): string[] {
  const label = (mark: AxisValue): string => (typeof mark === 'number' ? formatNumber(mark, 8) : shortened(mark, 12));
  const upright = across.marks.map((mark) => {
    const x = xOf(across, mark);
    return line(x, BOX.y, x, BOTTOM, INK.grid) + text(x, BOTTOM + 18, label(mark), { ...SMALL, anchor: 'middle' });
  });
  const level = up.marks.map((mark) => {
    const y = yOf(up, mark);
    return line(BOX.x, y, RIGHT, y, INK.grid) + text(BOX.x - 8, y + 4, label(mark), { ...SMALL, anchor: 'end' });
  });
  return [...upright, ...level];
}

/** The unbroken stretches of a curve. */
function stretchesOf({ x, y }: ChartCurve, across: Scale, up: Scale): Pixel[][] {
  const stretches: Pixel[][] = [];
  const isDrawn = (at: number): boolean =>
    Number.isFinite(y[at]) && Number.isFinite(xOf(across, x[at]) + yOf(up, y[at]));
  for (const [at, value] of y.entries()) {
    if (!isDrawn(at)) continue;
    if (!isDrawn(at - 1)) stretches.push([]);
    stretches[stretches.length - 1].push([xOf(across, x[at]), yOf(up, value)]);
  }
  return stretches;
}

function stretchSvg(pixels: readonly Pixel[], colour: string, dots: boolean): string {
  const trace = element('polyline', { points: pixels.join(' '), fill: 'none', stroke: colour, 'stroke-width': 1.8 });
  if (!dots && pixels.length > 1) return trace;
  return trace + pixels.map(([cx, cy]) => element('circle', { cx, cy, r: 3.5, fill: colour })).join('');
}

const scatterSvg = (pixels: readonly Pixel[], colour: string): string =>
  pixels.map(([cx, cy]) => element('circle', { cx, cy, r: 2.2, fill: colour })).join('');

function keySvg({ curves, keyTitle = '' }: ChartFigure): string {
  const rows = curves.slice(0, KEY.mostRows).map(({ label }, index) => {
    const y = BOX.y + 28 + KEY.rowHeight * index;
    const dot = element('circle', { cx: RIGHT + 24, cy: y - 4, r: 4, fill: curveColour(index, curves.length) });
    return dot + text(RIGHT + 34, y, shortened(label, 26), { size: 12 });
  });
  return text(RIGHT + 20, BOX.y + 8, shortened(keyTitle, 30), SMALL) + rows.join('');
}

/** A chart as a drawing for a paper: on white, with its text left as text. */
export function chartSvg(figure: ChartFigure): string {
  const { title, xTitle, yTitle, curves, dots = false, failures = [] } = figure;
  const across = figure.xScale ?? linearScale(curves.flatMap(({ x }) => x).map(Number), 0);
  const up = figure.yScale ?? linearScale(curves.flatMap(({ y }) => y));
  const keyed = Boolean(figure.keyTitle) || curves.length > 1;
  const traces = curves.flatMap((curve, index) =>
    stretchesOf(curve, across, up).map((pixels) =>
      (curve.scattered ? scatterSvg : stretchSvg)(pixels, curveColour(index, curves.length), dots),
    ),
  );
  const crosses = failures.map((x) => text(xOf(across, x), BOTTOM - 5, '×', { anchor: 'middle', fill: INK.failed }));
  return svgDocument(
    RIGHT + (keyed ? KEY.width : 32),
    HEIGHT,
    title ? text(BOX.x, 34, shortened(title, 44), { size: 18 }) : '',
    failures.length > 0 ? text(RIGHT, 34, '× failed', { size: 12, anchor: 'end', fill: INK.failed }) : '',
    ...gridLines(across, up),
    outline(BOX),
    text(BOX.x + BOX.width / 2, BOTTOM + 42, xTitle, { anchor: 'middle' }),
    text(22, BOX.y + BOX.height / 2, yTitle, { anchor: 'middle', upright: true }),
    figure.yScale
      ? element('svg', { ...BOX, viewBox: `${BOX.x} ${BOX.y} ${BOX.width} ${BOX.height}` }, traces.join(''))
      : traces.join(''),
    crosses.join(''),
    keyed ? keySvg(figure) : '',
  );
}

/** Charts one above another, in one drawing. */
export function stackedChartsSvg(figures: readonly ChartFigure[]): string {
  const charts = figures.map((figure, at) =>
    element('g', { transform: `translate(0 ${at * HEIGHT})` }, chartSvg(figure)),
  );
  return svgDocument(RIGHT + KEY.width, figures.length * HEIGHT, ...charts);
}

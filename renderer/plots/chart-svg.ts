import { element } from '../../shared/core/markup';
import { formatNumber, ticks } from '../../shared/core/numbers';
import { type Box, INK, line, outline, svgDocument, text } from '../../shared/drawing/svg';
import { PALETTES } from '../viewport/palette';
import type { Chart, Curve } from './curves';

const [WIDTH, HEIGHT] = [640, 420];
const BOX: Box = { x: 84, y: 24, width: 530, height: 336 };

function extent(values: readonly number[], margin: number): [number, number] {
  const finite = values.filter(Number.isFinite);
  const [low, high] = [
    finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0),
    finite.reduce((a, b) => Math.max(a, b), finite[0] ?? 0),
  ];
  const pad = high > low ? margin * (high - low) : Math.abs(low) / 10 || 1;
  return [low - pad, high + pad];
}

/** A chart as a drawing for a paper: on white, with its text left as text. */
export function chartSvg({ curves, xTitle, yTitle }: Chart): string {
  const [xs, ys] = [
    extent(
      curves.flatMap(({ x }) => x),
      0,
    ),
    extent(
      curves.flatMap(({ y }) => y),
      0.05,
    ),
  ];
  const across = (x: number): number => +(BOX.x + (BOX.width * (x - xs[0])) / (xs[1] - xs[0])).toFixed(2);
  const down = (y: number): number => +(BOX.y + (BOX.height * (ys[1] - y)) / (ys[1] - ys[0])).toFixed(2);
  const [right, bottom] = [BOX.x + BOX.width, BOX.y + BOX.height];
  const trace = ({ x, y }: Curve): string =>
    y
      .map((value, at) =>
        Number.isFinite(value) ? `${Number.isFinite(y[at - 1]) ? 'L' : 'M'}${across(x[at])} ${down(value)}` : '',
      )
      .join('');
  const colour = (index: number): string => PALETTES.light.series[index % PALETTES.light.series.length];
  return svgDocument(
    WIDTH,
    HEIGHT,
    ...ticks(...xs, 7).map(
      (x) =>
        line(across(x), BOX.y, across(x), bottom, INK.grid) +
        text(across(x), bottom + 18, formatNumber(x, 7), { anchor: 'middle' }),
    ),
    ...ticks(...ys, 6).map(
      (y) =>
        line(BOX.x, down(y), right, down(y), INK.grid) +
        text(BOX.x - 7, down(y) + 4, formatNumber(y, 7), { anchor: 'end' }),
    ),
    outline(BOX),
    ...curves.map((curve, index) =>
      element('path', { d: trace(curve), fill: 'none', stroke: colour(index), 'stroke-width': 1.8 }),
    ),
    ...(curves.length > 1 ? curves : []).map(({ label }, index) =>
      text(right - 10, BOX.y + 20 + 18 * index, label, { anchor: 'end', fill: colour(index) }),
    ),
    text(BOX.x + BOX.width / 2, HEIGHT - 16, xTitle, { anchor: 'middle', size: 14 }),
    text(22, BOX.y + BOX.height / 2, yTitle, { anchor: 'middle', size: 14, upright: true }),
  );
}

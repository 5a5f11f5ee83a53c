import { element } from '../../core/markup';
import { axisTitle, displayUnit, formatNumber } from '../../core/numbers';
import { barLegend, colourScale } from '../../drawing/colouring';
import { rangeOf } from '../../drawing/measure';
import { legendSvg } from '../../drawing/panel';
import { type Box, cssColour, INK, shortened, svgDocument, text } from '../../drawing/svg';
import { formatValue } from '../../drawing/units';
import { type Output, outputOf, type PointResult, type SweepResults } from './result';
import type { Sweep } from './sweep';

const MARGIN = { left: 112, top: 72, right: 130, bottom: 62 };
const TILE = { most: 128, least: 6, labelled: 64, room: 1600 };

function tileContent(result: PointResult | undefined, box: Box): string {
  if (result?.status === 'finished') {
    return result.thumbnail ? element('image', { ...box, href: result.thumbnail }) : '';
  }
  const [word, fill] = result ? ['failed', INK.failed] : ['not run', INK.faint];
  if (box.width < 40) return result ? element('rect', { ...box, fill }) : '';
  return text(box.x + box.width / 2, box.y + box.height / 2 + 4, word, { anchor: 'middle', fill });
}

/**
 * The last frame of each point on the grid of two parameters, as SVG, framed in the colour of one output. Any further
 * parameter is at its first value.
 */
export function stateDiagramSvg(
  sweep: Sweep,
  results: SweepResults,
  output: Output,
  axes: readonly [number, number] = [0, 1],
): string {
  const { parameters, points } = sweep;
  const [columns, rows] = axes.map((axis) =>
    [...new Set(points.map(({ values }) => values[axis]))].sort((a, b) => Number(a) - Number(b) || 0),
  );
  const shown = [...points.entries()].filter(([, { values }]) =>
    values.every((value, at) => axes.includes(at) || value === points[0].values[at]),
  );
  const side = Math.max(TILE.least, Math.min(TILE.most, Math.floor(TILE.room / Math.max(columns.length, rows.length))));
  const tall = side + (side >= TILE.labelled ? 20 : 0);
  const bottom = MARGIN.top + rows.length * tall;
  const right = MARGIN.left + columns.length * side;
  const measured = shown.flatMap(([point]) => outputOf(results[point], output.name) ?? []);
  const legend = barLegend({ ...output, range: rangeOf(measured) }, {});
  const colourOf = colourScale(legend);
  const tiles = shown.map(([point, { values }]) => {
    const [x, y] = [
      MARGIN.left + side * columns.indexOf(values[axes[0]]),
      bottom - tall * (rows.indexOf(values[axes[1]]) + 1),
    ];
    const value = outputOf(results[point], output.name);
    const fill = value === undefined ? INK.grid : cssColour(colourOf(value));
    const inset = (share: number): Box => ({
      x: x + side * share,
      y: y + side * share,
      width: side * (1 - 2 * share),
      height: side * (1 - 2 * share),
    });
    const caption = value === undefined || tall === side ? '' : formatValue(value, output.unit);
    return (
      element('rect', { ...inset(0.02), fill }) +
      tileContent(results[point], inset(0.07)) +
      text(x + side / 2, y + side + 12, caption, { size: 12, anchor: 'middle' })
    );
  });
  const label = (value: number | string): string =>
    typeof value === 'number' ? formatNumber(value, 4) : shortened(value, 11);
  const title = (axis: number): string => axisTitle(parameters[axis].key, displayUnit(parameters[axis].unit, 0));
  const faint = { size: 12, fill: INK.faint };
  return svgDocument(
    Math.max(480, right + MARGIN.right),
    Math.max(260, bottom + MARGIN.bottom),
    text(MARGIN.left, 32, shortened(sweep.title, Math.max(34, Math.floor(right / 10))), { size: 18 }),
    text(MARGIN.left, 54, `Last frames, with ${output.label}`, { fill: INK.faint }),
    ...tiles,
    ...columns.map((value, at) =>
      at % Math.ceil(60 / side) > 0
        ? ''
        : text(MARGIN.left + side * (at + 0.5), bottom + 16, label(value), { ...faint, anchor: 'middle' }),
    ),
    ...rows.map((value, at) =>
      at % Math.ceil(16 / tall) > 0
        ? ''
        : text(MARGIN.left - 8, bottom - tall * (at + 1) + side / 2 + 4, label(value), { ...faint, anchor: 'end' }),
    ),
    text((MARGIN.left + right) / 2, bottom + 42, title(axes[0]), { anchor: 'middle' }),
    text(22, (MARGIN.top + bottom) / 2, title(axes[1]), { anchor: 'middle', upright: true }),
    legendSvg(legend, right + 20, MARGIN.top, Math.min(280, Math.max(130, bottom - MARGIN.top))),
  );
}

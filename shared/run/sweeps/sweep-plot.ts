import { element } from '../../core/markup';
import { axisTitle, displayUnit, formatNumber, ticks } from '../../core/numbers';
import { colourMap, sampleColour } from '../../drawing/colour-maps';
import { cssColour, INK, line, outline, shortened, svgDocument, text } from '../../drawing/svg';
import { type Output, outputOf, type SweepResults } from './result';
import { describeValue, type Sweep } from './sweep';

const BOX = { x: 84, y: 56, width: 520, height: 340 };
const SMALL = { size: 12, fill: INK.faint };
const MOST_LABELS = 16;

interface Scale {
  /** From 0 to 1 along the axis. */
  share(value: number | string): number;
  readonly marks: readonly (number | string)[];
}

function linearScale(values: readonly number[]): Scale {
  const [least, most] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const margin = most - least > 1e-9 * Math.abs(most) ? 0.05 * (most - least) : 0.1 * Math.abs(most) || 1;
  const [low, high] = [least - margin, most + margin];
  return { share: (value) => (Number(value) - low) / (high - low), marks: ticks(low, high, 8) };
}

/** Logarithmic where the values span two decades or more, and a row of categories where they are not numbers. */
function parameterScale(all: readonly (number | string)[]): Scale {
  const values = [...new Set(all)];
  const numbers = values.filter((value) => typeof value === 'number');
  if (numbers.length < values.length) {
    const marks = values.filter((_, at) => at % Math.ceil(values.length / 8) === 0);
    return { share: (value) => (values.indexOf(value) + 0.5) / values.length, marks };
  }
  if (!(Math.min(...numbers) > 0 && Math.max(...numbers) >= 100 * Math.min(...numbers))) return linearScale(numbers);
  const decades = linearScale(numbers.map(Math.log10));
  const marks = decades.marks.filter(Number.isInteger).map((power) => Number(`1e${power}`));
  return { share: (value) => decades.share(Math.log10(Number(value))), marks };
}

const markLabel = (mark: number | string): string =>
  typeof mark === 'number' ? formatNumber(mark, 8) : shortened(mark, 12);

/** One output against one parameter, as SVG, with a curve for each combination of the others. */
export function sweepPlotSvg(sweep: Sweep, results: SweepResults, output: Output, parameter = 0): string {
  const { parameters, points } = sweep;
  const measured = points.flatMap(({ values }, point) => {
    const value = outputOf(results[point], output.name);
    const others = values.flatMap((other, at) => (at === parameter ? [] : [describeValue(other, parameters[at])]));
    return value === undefined ? [] : [{ at: values[parameter], value, curve: others.join(', ') }];
  });
  const unit = displayUnit(output.unit, Math.max(0, ...measured.map(({ value }) => Math.abs(value))));
  const across = parameterScale(points.map(({ values }) => values[parameter]));
  const up = linearScale(measured.map(({ value }) => value / unit.factor));
  const [right, bottom] = [BOX.x + BOX.width, BOX.y + BOX.height];
  const xOf = (value: number | string): number => Number((BOX.x + BOX.width * across.share(value)).toFixed(2));
  const yOf = (value: number | string): number => Number((bottom - BOX.height * up.share(value)).toFixed(2));
  const names = [...new Set(measured.map(({ curve }) => curve))];
  const curves = names.map((name, at) => {
    const colour = cssColour(
      sampleColour(colourMap('viridis'), names.length > 1 ? (0.85 * at) / (names.length - 1) : 0.3),
    );
    const spots = measured
      .filter(({ curve }) => curve === name)
      .map((spot) => [xOf(spot.at), yOf(spot.value / unit.factor)])
      .sort((a, b) => a[0] - b[0]);
    const level = BOX.y + 28 + 19 * at;
    const key = element('circle', { cx: right + 24, cy: level - 4, r: 4, fill: colour });
    return [
      element('polyline', { points: spots.join(' '), fill: 'none', stroke: colour, 'stroke-width': 1.6 }),
      ...spots.map(([cx, cy]) => element('circle', { cx, cy, r: 3.5, fill: colour })),
      name !== '' && at < MOST_LABELS ? key + text(right + 34, level, shortened(name, 26), { size: 12 }) : '',
    ].join('');
  });
  const failures = points.flatMap(({ values }, point) =>
    results[point]?.status === 'failed'
      ? [text(xOf(values[parameter]), bottom - 5, '×', { anchor: 'middle', fill: INK.failed })]
      : [],
  );
  const { key, unit: label } = parameters[parameter];
  const otherKeys = parameters.filter((_, at) => at !== parameter).map((other) => other.key);
  return svgDocument(
    right + (otherKeys.length > 0 ? 220 : 32),
    bottom + 60,
    text(BOX.x, 34, shortened(sweep.title, 44), { size: 18 }),
    failures.length > 0 ? text(right, 34, '× failed', { size: 12, anchor: 'end', fill: INK.failed }) : '',
    text(right + 20, BOX.y + 8, shortened(otherKeys.join(', '), 30), SMALL),
    ...across.marks.map(
      (mark) =>
        line(xOf(mark), BOX.y, xOf(mark), bottom, INK.grid) +
        text(xOf(mark), bottom + 18, markLabel(mark), { ...SMALL, anchor: 'middle' }),
    ),
    ...up.marks.map(
      (mark) =>
        line(BOX.x, yOf(mark), right, yOf(mark), INK.grid) +
        text(BOX.x - 8, yOf(mark) + 4, markLabel(mark), { ...SMALL, anchor: 'end' }),
    ),
    outline(BOX),
    text(BOX.x + BOX.width / 2, bottom + 42, axisTitle(key, displayUnit(label, 0)), { anchor: 'middle' }),
    text(22, BOX.y + BOX.height / 2, axisTitle(output.label, unit), { anchor: 'middle', upright: true }),
    ...curves,
    ...failures,
  );
}

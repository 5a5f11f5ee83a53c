import { axisTitle, displayUnit } from '../../core/numbers';
import { chartSvg } from '../../drawing/chart';
import { parameterScale } from '../../drawing/chart-scales';
import { readableUnit } from '../../drawing/units';
import { type Output, outputOf, type SweepResults } from './result';
import { describeValue, type Sweep } from './sweep';

/** One output against one parameter, as SVG, with a curve for each combination of the others. */
export function sweepPlotSvg(sweep: Sweep, results: SweepResults, output: Output, parameter = 0): string {
  const { parameters, points } = sweep;
  const xs = points.map(({ values }) => values[parameter]);
  const xScale = parameterScale(xs);
  const measured = points.flatMap(({ values }, point) => {
    const y = outputOf(results[point], output.name);
    const others = values.flatMap((other, at) => (at === parameter ? [] : [describeValue(other, parameters[at])]));
    return y === undefined ? [] : [{ x: xs[point], y, curve: others.join(', ') }];
  });
  const unit = readableUnit(output.unit, Math.max(0, ...measured.map(({ y }) => Math.abs(y))));
  const curves = [...new Set(measured.map(({ curve }) => curve))].map((label) => {
    const own = measured.filter(({ curve }) => curve === label).sort((a, b) => xScale.share(a.x) - xScale.share(b.x));
    return { label, x: own.map(({ x }) => x), y: own.map(({ y }) => y / unit.factor) };
  });
  return chartSvg({
    title: sweep.title,
    xTitle: axisTitle(parameters[parameter].key, displayUnit(parameters[parameter].unit, 0)),
    yTitle: axisTitle(output.label, unit),
    keyTitle: parameters.flatMap(({ key }, at) => (at === parameter ? [] : [key])).join(', '),
    curves,
    xScale,
    dots: true,
    failures: xs.filter((_, point) => results[point]?.status === 'failed'),
  });
}

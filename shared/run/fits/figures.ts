import { axisTitle, type DisplayUnit, formatNumber } from '../../core/numbers';
import { type ChartFigure, stackedChartsSvg } from '../../drawing/chart';
import { readableUnit, unitIn } from '../../drawing/units';
import { csvRow, heading } from '../../formats/csv';
import { unitFactor } from '../../scenario/units';
import type { Fit } from './fit';
import type { Estimate, FitReport } from './report';

interface Series {
  readonly label: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly scattered?: boolean;
}

export interface FitChart extends ChartFigure {
  readonly curves: readonly Series[];
}

/** The unit in which the measurements read best. One with a free scale is the table's own. */
export function valueUnitOf({ measurements: { values, unit }, freeScale }: Fit): DisplayUnit {
  return freeScale
    ? { factor: 1, label: unit }
    : readableUnit(
        unit,
        values.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
      );
}

/** The measurements with the best run over them, and then the residuals. Without a report, the measurements alone. */
export function fitCharts(fit: Fit, report?: FitReport): FitChart[] {
  const { times, values } = fit.measurements;
  const timeUnit = readableUnit(unitIn('s', fit.reduced), times[times.length - 1]);
  const valueUnit = valueUnitOf(fit);
  const series = (label: string, x: readonly number[], y: readonly number[], scattered = false): Series => ({
    ...{ label, scattered },
    x: x.map((time) => time / timeUnit.factor),
    y: y.map((value) => value / valueUnit.factor),
  });
  const xTitle = axisTitle('Time', timeUnit);
  const measured = series('Measured', times, values, true);
  const comparison = { title: fit.title, xTitle, yTitle: axisTitle(fit.output.label, valueUnit) };
  if (!report) return [{ ...comparison, curves: [measured] }];
  const { curve, match } = report;
  const fitted = series(
    'Fitted',
    curve.times,
    curve.values.map((value) => match.scale * value + match.offset),
  );
  const residuals = [
    series('Residual', times, match.residuals, true),
    series(
      'Zero',
      curve.times,
      curve.times.map(() => 0),
    ),
  ];
  return [
    { ...comparison, curves: [measured, fitted] },
    { xTitle, yTitle: axisTitle('Measured less fitted', valueUnit), curves: residuals },
  ];
}

export const fitSvg = (fit: Fit, report: FitReport): string => stackedChartsSvg(fitCharts(fit, report));

export function residualsCsv({ measurements: { times, values, unit }, reduced }: Fit, { match }: FitReport): string {
  const titles = [
    heading('time', unitIn('s', reduced)),
    ...['measured', 'fitted', 'residual'].map((name) => heading(name, unit)),
  ];
  return (
    csvRow(titles) +
    times.map((time, row) => csvRow([time, values[row], match.predicted[row], match.residuals[row]])).join('')
  );
}

/** An estimate as people read it: its start, its value, and the half-width of its 95% interval. */
export function describeEstimate({ parameter: { unit, start }, value, error }: Estimate): [string, string, string] {
  const shown = (si: number, digits: number): string => `${formatNumber(si / unitFactor(unit), digits)} ${unit}`.trim();
  if (!error) return [shown(start, 4), shown(value, 4), '–'];
  const share = error.halfWidth95 / Math.abs(value);
  const digits = Math.max(4, Math.min(8, 2 - Math.floor(Math.log10(share))));
  return [shown(start, 4), shown(value, digits), `± ${shown(error.halfWidth95, 2)} (${formatNumber(100 * share, 2)}%)`];
}

/** The size of the residuals, and the scale and the offset if they were free. */
export function describeMatch(fit: Fit, { scatter, match }: FitReport): string {
  const { factor, label } = valueUnitOf(fit);
  const shown = (value: number): string => `${formatNumber(value / factor)} ${label}`.trim();
  return [
    `${match.residuals.length} rows, with residuals of ${shown(scatter)} rms`,
    ...(fit.freeScale ? [`scale ${formatNumber(match.scale, 4)}`] : []),
    ...(fit.freeOffset ? [`offset ${shown(match.offset)}`] : []),
  ].join('; ');
}

import type { Analysis, Quantity } from '../../shared/core/frame';
import { axisTitle, type DisplayUnit } from '../../shared/core/numbers';
import { chosenScale, isChosen } from '../../shared/drawing/chart-scales';
import { readableUnit, unitIn } from '../../shared/drawing/units';
import type { Option } from '../controls/inputs';
import type { TypedUnits } from '../form/typed-units';
import type { PlotOptions } from '../scene/settings';

export interface Curve {
  readonly label: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** Draws the points alone, as for measurements. */
  readonly scattered?: boolean;
}

/** Curves in the units that their axes name. */
export interface Chart {
  readonly xTitle: string;
  readonly yTitle: string;
  /** The title without its unit. */
  readonly yLabel: string;
  readonly xUnit: DisplayUnit;
  readonly yUnit: DisplayUnit;
  readonly curves: readonly Curve[];
}

export interface PlottedRun {
  readonly name: string;
  readonly analyses: readonly Analysis[];
  /** The frame whose profiles are shown. */
  readonly index: number;
}

const PROFILE = 'profile:';

export const isProfile = (choice: string): boolean => choice.startsWith(PROFILE);

function largest(curves: readonly Curve[], axis: 'x' | 'y'): number {
  return curves.flatMap((curve) => curve[axis]).reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
}

export function chartOf(
  x: Pick<Quantity, 'label' | 'unit'>,
  y: Pick<Quantity, 'label' | 'unit'>,
  curves: readonly Curve[],
  typed?: TypedUnits,
): Chart {
  const xUnit = typed?.get(x.unit) ?? readableUnit(x.unit, largest(curves, 'x'));
  const yUnit = typed?.get(y.unit) ?? readableUnit(y.unit, largest(curves, 'y'));
  return {
    xUnit,
    yUnit,
    xTitle: axisTitle(x.label, xUnit),
    yTitle: axisTitle(y.label, yUnit),
    yLabel: y.label,
    curves: curves.map((curve) => ({
      label: curve.label,
      x: curve.x.map((value) => value / xUnit.factor),
      y: curve.y.map((value) => value / yUnit.factor),
    })),
  };
}

/** Every series that the run has measured, then its line profiles. */
export function plotChoices(quantities: readonly Quantity[], analyses: readonly Analysis[]): Option<string>[] {
  const ends = [analyses[0], analyses[analyses.length - 1]];
  const measured = ({ name }: Quantity): boolean => ends.some(({ values }) => Number.isFinite(values[name]));
  return [
    ...[...quantities, ...ends[1].extraQuantities].filter(measured).map(({ name, label }) => ({ value: name, label })),
    ...ends[1].profiles.map(({ name }) => ({ value: PROFILE + name, label: name })),
  ];
}

/** The choices with the headlines and the profiles first, and last those that have stayed at zero. */
export function suggestedPlots(
  choices: readonly string[],
  headlines: readonly string[],
  analyses: readonly Analysis[],
): string[] {
  const ranked = [...headlines.filter((name) => choices.includes(name)), ...choices.filter(isProfile), ...choices];
  const isTelling = (choice: string): boolean =>
    analyses.some(
      ({ values, profiles }) =>
        values[choice] || profiles.some((profile) => PROFILE + profile.name === choice && profile.values.some(Boolean)),
    );
  return [...new Set([...ranked.filter(isTelling), ...ranked])];
}

export function runChart(
  choice: string,
  runs: readonly PlottedRun[],
  quantities: readonly Quantity[],
  reduced: boolean,
  typed?: TypedUnits,
): Chart {
  const axis = (label: string, unit = ''): Pick<Quantity, 'label' | 'unit'> => ({ label, unit: unitIn(unit, reduced) });
  if (isProfile(choice)) {
    const profiles = runs.map(({ analyses, index }) =>
      analyses[index]?.profiles.find(({ name }) => PROFILE + name === choice),
    );
    const curves = runs.map(({ name }, at) => ({
      label: name,
      x: profiles[at]?.distance ?? [],
      y: profiles[at]?.values ?? [],
    }));
    return chartOf(axis('Distance', 'm'), axis(choice.slice(PROFILE.length), profiles[0]?.unit), curves, typed);
  }
  const quantity = [...quantities, ...(runs[0].analyses.at(-1)?.extraQuantities ?? [])].find(
    ({ name }) => name === choice,
  );
  const curves = runs.map(({ name, analyses }) => ({
    label: name,
    x: analyses.map(({ time }) => time),
    y: analyses.map(({ values }) => values[choice] ?? Number.NaN),
  }));
  return chartOf(axis('Time', 's'), axis(quantity?.label ?? choice, quantity?.unit), curves, typed);
}

/** The scales of a chart whose axes the user has set. It has both or neither. */
export interface ChosenScales {
  readonly xScale?: ReturnType<typeof chosenScale>;
  readonly yScale?: ReturnType<typeof chosenScale>;
}

/** One chart of several series of one unit, in the units of the first, on the axes that the options ask for. */
export function combinedChart(charts: readonly Chart[], options: PlotOptions): Chart & ChosenScales {
  const [first] = charts;
  const curves = charts.flatMap((chart) =>
    chart.curves.map(({ label, x, y }) => ({
      label: charts.length === 1 ? label : [chart.yLabel, ...(chart.curves.length > 1 ? [label] : [])].join(', '),
      x: x.map((value) => (value * chart.xUnit.factor) / first.xUnit.factor),
      y: y.map((value) => (value * chart.yUnit.factor) / first.yUnit.factor),
    })),
  );
  const scaleOf = (axis: 'x' | 'y', { factor }: DisplayUnit) => {
    const { log, min, max } = options[axis];
    return chosenScale(
      curves.flatMap((curve) => curve[axis]),
      { log, min: min && min / factor, max: max && max / factor },
    );
  };
  const yTitle = axisTitle(charts.map(({ yLabel }) => yLabel).join(', '), first.yUnit);
  const hasAxes = isChosen(options.x) || isChosen(options.y);
  return {
    ...first,
    yTitle,
    curves,
    ...(hasAxes && { xScale: scaleOf('x', first.xUnit), yScale: scaleOf('y', first.yUnit) }),
  };
}

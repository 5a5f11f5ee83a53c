import type { ReactElement } from 'react';
import type { Soliton } from '../../shared/core/frame';
import { formatNumber } from '../../shared/core/numbers';
import { formatValue, readableUnit, unitIn } from '../../shared/drawing/units';
import { valueAt } from '../../shared/scenario/document';
import { type Readout, Readouts, Section } from '../controls/layout';
import { typedUnitsOf } from '../form/typed-units';
import { headlinesOf } from '../plots/headlines';
import { shownAnalysis, useRuns } from '../state/runs';
import { useChecked } from '../state/scenario';

const MOST_SOLITONS = 3;

function solitonReadouts(
  { charge, radius, speed, hallAngle, elongation }: Soliton,
  show: (value: number, si: string) => string,
): Readout[] {
  return [
    { label: 'Charge', value: charge.toFixed(2).replace('-', '−') },
    { label: 'Radius', value: show(radius, 'm') },
    { label: 'Elongation', value: formatNumber(elongation) },
    { label: 'Speed', value: show(speed, 'm/s') },
    { label: 'Hall angle', value: formatValue(hallAngle, 'rad') },
  ];
}

export function ReadoutsPanel(): ReactElement | null {
  const { good, model, reduced } = useChecked();
  const analysis = useRuns(shownAnalysis);
  const analyses = useRuns((state) => state.shown?.analyses);
  if (!good || !model) return null;
  const unit = (si: string): string => unitIn(si, reduced);
  const typed = typedUnitsOf(good.document);
  const show = (value: number, si: string): string => {
    const wanted = Number.isNaN(value) ? undefined : typed.get(si);
    return wanted ? `${formatNumber(value / wanted.factor)} ${wanted.label}` : formatValue(value, unit(si));
  };
  const { grid } = good.plan;
  const pitch = Math.abs(Number(valueAt(good.scenario, 'material.pitch')));
  const sides = grid.cells.map((cells) => cells * grid.spacing);
  const { factor, label } = typed.get('m') ?? readableUnit(unit('m'), Math.max(...sides));
  const setup: Readout[] = [
    {
      label: 'Box',
      value: `${sides.map((side) => formatNumber(side / factor)).join(' × ')} ${label}`,
    },
    ...(pitch ? [{ label: 'Gap over pitch, d/p', value: formatNumber((grid.cells[2] * grid.spacing) / pitch) }] : []),
  ];
  const series = [...model.quantities, ...(analysis?.extraQuantities ?? [])].filter(
    ({ name }) => analysis?.values[name] !== undefined,
  );
  const leading = headlinesOf(good.scenario, analyses ?? []).readouts.flatMap((name) =>
    series.filter((quantity) => quantity.name === name),
  );
  const first = leading.length > 1 || 'solitonCount' in (analysis?.values ?? {}) ? leading : series.slice(0, 6);
  const readouts = (quantities: typeof series): Readout[] =>
    quantities.map(({ name, label, unit: si, meaning }) => ({
      label,
      help: meaning,
      value: show(analysis?.values[name] ?? 0, si),
    }));
  return (
    <>
      <Section title="Whole box">
        <Readouts items={[...setup, ...readouts(first)]} />
        {!analysis && <p className="help">Measurements appear here once a run has begun.</p>}
        {series.length > first.length && (
          <details className="more">
            <summary>All series</summary>
            <Readouts items={readouts(series.filter((quantity) => !first.includes(quantity)))} />
          </details>
        )}
      </Section>
      {analysis?.solitons.slice(0, MOST_SOLITONS).map((soliton) => (
        <Section key={soliton.id} title={`Soliton ${soliton.id}`}>
          <Readouts items={solitonReadouts(soliton, show)} />
        </Section>
      ))}
    </>
  );
}

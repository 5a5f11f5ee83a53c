import type { ReactElement } from 'react';
import type { Soliton } from '../../shared/models/frame';
import { formatNumber } from '../../shared/render/numbers';
import { type Readout, Readouts, Section } from '../controls/layout';
import { formatValue } from '../format';
import { shownAnalysis, useRuns } from '../state/runs';
import { useChecked } from '../state/scenario';

const MOST_SOLITONS = 3;
/** Shown first where a model has them. Its other series fold away below. */
const HEADLINES = [
  'ericksenNumber',
  'reynoldsNumber',
  'maxSpeed',
  'flowRate',
  'energy',
  'solitonCount',
  'defectCount',
  'hopfIndex',
];

function solitonReadouts(
  { charge, radius, speed, hallAngle, elongation }: Soliton,
  unit: (si: string) => string,
): Readout[] {
  return [
    { label: 'Charge', value: charge.toFixed(2).replace('-', '−') },
    { label: 'Radius', value: formatValue(radius, unit('m')) },
    { label: 'Elongation', value: formatNumber(elongation) },
    { label: 'Speed', value: formatValue(speed, unit('m/s')) },
    { label: 'Hall angle', value: formatValue(hallAngle, 'rad') },
  ];
}

export function ReadoutsPanel(): ReactElement | null {
  const { good, model, reduced } = useChecked();
  const analysis = useRuns(shownAnalysis);
  if (!good || !model) return null;
  const unit = (si: string): string => (reduced ? '' : si);
  const { grid, figures } = good.plan;
  const setup: Readout[] = [
    {
      label: 'Box',
      value: `${grid.cells.map((cells) => formatNumber((cells * grid.spacing) / (reduced ? 1 : 1e-6))).join(' × ')} ${unit('µm')}`,
    },
    ...figures
      .filter(({ name }) => /pitch/i.test(name))
      .map(({ label, value, note }) => ({ label, value: formatNumber(value), help: note })),
  ];
  const series = [...model.quantities, ...(analysis?.extraQuantities ?? [])].filter(
    ({ name }) => analysis?.values[name] !== undefined,
  );
  const leading = HEADLINES.flatMap((name) => series.filter((quantity) => quantity.name === name));
  const first = leading.length > 1 ? leading : series.slice(0, 6);
  const readouts = (quantities: typeof series): Readout[] =>
    quantities.map(({ name, label, unit: si, meaning }) => ({
      label,
      help: meaning,
      value: formatValue(analysis?.values[name] ?? 0, unit(si)),
    }));
  return (
    <>
      <Section title="Readouts">
        <Readouts items={[...setup, ...readouts(first)]} />
        {series.length > first.length && (
          <details className="more">
            <summary>All series</summary>
            <Readouts items={readouts(series.filter((quantity) => !first.includes(quantity)))} />
          </details>
        )}
      </Section>
      {analysis?.solitons.slice(0, MOST_SOLITONS).map((soliton) => (
        <Section key={soliton.id} title={`Soliton ${soliton.id}`}>
          <Readouts items={solitonReadouts(soliton, unit)} />
        </Section>
      ))}
    </>
  );
}

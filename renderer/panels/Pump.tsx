import type { ReactElement } from 'react';
import { formatValue, unitIn } from '../../shared/drawing/units';
import { Select } from '../controls/inputs';
import { Readouts, Row, Section } from '../controls/layout';
import { WaveformField } from '../form/Field';
import { Problems } from '../form/Problems';
import { expectedFlow, hasSlidingPlate, PUMPS, type PumpKind, pumpOf, withPump } from '../form/pump';
import { asRecord, type Place, placeAt } from '../form/schema';
import { ValueField } from '../form/ValueField';
import { edit, useChecked } from '../state/scenario';

function Expected({ kind }: { readonly kind: PumpKind }): ReactElement | null {
  const { good, model, reduced, problems } = useChecked();
  const scales = good && problems.length === 0 ? model?.flowScales?.(good.scenario) : undefined;
  if (!good || !scales) return null;
  const flow = expectedFlow(good.scenario, good.plan.grid, kind, scales);
  if (!flow) return <p className="help">For this shape the speed is known only from a run. See Readouts.</p>;
  const span = (values: readonly number[], unit: string): string =>
    [...new Set(values.map((value) => formatValue(value, unitIn(unit, reduced), 2)))].join(' to ');
  const help = 'Expected of a plain liquid in a straight, empty channel with the section of the inlet.';
  return (
    <Readouts
      items={[
        ...(flow.meanSpeed ? [{ label: 'Mean speed', value: span(flow.meanSpeed, 'm/s'), help }] : []),
        { label: 'Peak speed', value: span(flow.greatestSpeed, 'm/s'), help },
        { label: 'Ericksen number', value: span(flow.ericksenNumber, ''), help },
      ]}
    />
  );
}

/** Drives the fluid along x as one would on the bench, by setting the faces of the box. */
export function Pump({ root }: { readonly root: Place }): ReactElement | null {
  const canFlow = useChecked(({ model, good }) => Boolean(good && model?.flowScales?.(good.scenario)));
  const document = asRecord(root.value);
  const kind = pumpOf(document);
  if (!placeAt(root, ['drive', 'waveforms']) || (!kind && (!canFlow || document.flow === false))) return null;
  const kinds = (Object.keys(PUMPS) as PumpKind[]).filter((one) => one !== 'wall' || hasSlidingPlate(document));
  const options = [{ value: undefined, label: 'Off' }, ...kinds.map((value) => ({ value, label: PUMPS[value].label }))];
  const place = kind && placeAt(root, PUMPS[kind].path);
  const choice = (
    <Select<PumpKind | undefined>
      label="Pump"
      value={kind}
      options={options}
      onChange={(next) => edit(withPump(document, next))}
    />
  );
  return (
    <Section title="Pump" help="Drives the fluid along x. It opens the two ends, or slides the top plate.">
      <Row label="Holds" notes={<Problems path={['boundaries', 'x', 'low']} />}>
        {choice}
      </Row>
      {kind && place && (
        <ValueField
          place={{
            ...place,
            required: true,
            schema: { ...place.schema, title: PUMPS[kind].label, 'x-unit': PUMPS[kind].unit },
          }}
        />
      )}
      <WaveformField drive="inlets" label={kind === 'wall' ? 'Inlets in time' : 'In time'} />
      <WaveformField drive="walls" label={kind === 'wall' ? 'In time' : 'Walls in time'} />
      {kind && <Expected kind={kind} />}
    </Section>
  );
}

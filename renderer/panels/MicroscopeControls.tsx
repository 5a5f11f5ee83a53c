import type { ReactElement } from 'react';
import { NumberInput, Segments, Select, Slider } from '../controls/inputs';
import { Row, Section } from '../controls/layout';
import { setLayer, useView } from '../state/view';

const LIGHTS = [
  { value: true, label: 'White' },
  { value: false, label: 'Single' },
];

const PLATES = [
  { value: 'none', label: 'None' },
  { value: 'quarter', label: 'Quarter wave' },
  { value: 'full', label: 'Full wave' },
] as const;

export function MicroscopeControls(): ReactElement {
  const settings = useView((view) => view.layers.microscope);
  const slider = (
    label: string,
    key: 'nanometres' | 'polariser' | 'analyser' | 'exposure',
    range: [number, number, number],
    suffix: string,
  ): ReactElement => (
    <Row label={label}>
      <Slider
        {...{ label, range }}
        value={settings[key]}
        shown={settings[key] + suffix}
        onChange={(value) => setLayer('microscope', { [key]: value })}
      />
    </Row>
  );
  return (
    <Section title="Microscope">
      <Row label="Light">
        <Segments
          label="Light"
          value={settings.white}
          options={LIGHTS}
          onChange={(white) => setLayer('microscope', { white })}
        />
      </Row>
      {!settings.white && slider('Wavelength', 'nanometres', [400, 700, 5], ' nm')}
      {slider('Polariser', 'polariser', [0, 180, 1], '°')}
      {slider('Analyser', 'analyser', [0, 180, 1], '°')}
      <Row label="Wave plate" help="For 550 nm, with its slow axis at 45° to x.">
        <Select
          label="Wave plate"
          value={settings.plate}
          options={PLATES}
          onChange={(plate) => setLayer('microscope', { plate })}
        />
      </Row>
      {slider('Exposure', 'exposure', [0.25, 8, 0.25], '×')}
      <Row label="Thickness" help="Shows the same field as if the cell were this thick, for a box too thin to see.">
        <NumberInput
          label="Optical thickness"
          unit="µm"
          placeholder="automatic"
          value={settings.thickness ?? undefined}
          onCommit={(value) =>
            setLayer('microscope', { thickness: value ? Math.max(1e-3, Math.min(1e3, value)) : null })
          }
        />
      </Row>
    </Section>
  );
}

import type { ReactElement } from 'react';
import { CLEAR_APERTURE, excitationOf, isFluorescence } from '../../shared/physics/optics/settings';
import { NumberInput, type Option, Segments, Select, Slider } from '../controls/inputs';
import { Row, Section } from '../controls/layout';
import type { Layers } from '../scene/settings';
import { useChecked } from '../state/scenario';
import { setLayer, useView } from '../state/view';
import { usePainted } from '../viewport/use-scene';

type Settings = Layers['microscope'];
type NumberName = { [Name in keyof Settings]: Settings[Name] extends number ? Name : never }[keyof Settings];

const MODES = [
  { value: 'polarisers', label: 'Two polarisers' },
  { value: 'one-polariser', label: 'One polariser' },
  { value: 'bright-field', label: 'Bright field' },
  { value: 'confocal', label: 'Confocal' },
  { value: 'three-photon', label: 'Three-photon' },
] as const;

const LIGHTS = [
  { value: true, label: 'White' },
  { value: false, label: 'Single' },
];

const OPTICS = [
  { value: false, label: 'Rays' },
  { value: true, label: 'Waves' },
];

const LAMPS = [
  { value: 'daylight', label: 'Daylight' },
  { value: 'halogen', label: 'Halogen' },
  { value: 'led', label: 'White LED' },
] as const;

const BALANCES = [
  { value: 'lamp', label: 'On the lamp' },
  { value: 'daylight', label: 'Daylight' },
  { value: 'tungsten', label: 'Tungsten' },
] as const;

const PLATES = [
  { value: 'none', label: 'None' },
  { value: 'quarter', label: 'Quarter wave' },
  { value: 'full', label: 'Full wave' },
] as const;

const useSettings = (): Settings => useView((view) => view.layers.microscope);

interface SettingProps<Name> {
  readonly label: string;
  readonly name: Name;
  readonly help?: string;
}

function SliderRow({
  label,
  name,
  help,
  range,
  suffix = '',
}: SettingProps<NumberName> & {
  readonly range: readonly [number, number, number];
  readonly suffix?: string;
}): ReactElement {
  const value = Math.max(range[0], Math.min(range[1], useSettings()[name]));
  return (
    <Row {...{ label, help }}>
      <Slider
        {...{ label, range, value }}
        shown={`${value}${suffix}`.replace('-', '−')}
        onChange={(next) => setLayer('microscope', { [name]: next })}
      />
    </Row>
  );
}

function SelectRow<Name extends keyof Settings>({
  label,
  name,
  help,
  options,
}: SettingProps<Name> & { readonly options: readonly Option<Settings[Name]>[] }): ReactElement {
  const value = useSettings()[name];
  return (
    <Row {...{ label, help }}>
      <Select {...{ label, options, value }} onChange={(next) => setLayer('microscope', { [name]: next })} />
    </Row>
  );
}

function LampRows(): ReactElement {
  const { white } = useSettings();
  return (
    <>
      <Row label="Light">
        <Segments
          label="Light"
          value={white}
          options={LIGHTS}
          onChange={(next) => setLayer('microscope', { white: next })}
        />
      </Row>
      {white && <SelectRow label="Lamp" name="lamp" options={LAMPS} />}
      {white && (
        <SelectRow
          label="White balance"
          name="whiteBalance"
          options={BALANCES}
          help="What the camera takes for white."
        />
      )}
      {!white && <SliderRow label="Wavelength" name="nanometres" range={[400, 700, 5]} suffix=" nm" />}
    </>
  );
}

function LaserRows(): ReactElement {
  const { mode, excitation } = useSettings();
  return (
    <>
      <Row label="Excitation" help="The laser's wavelength. With the aperture it sets the size of the focus.">
        <NumberInput
          label="Excitation"
          unit="nm"
          placeholder={String(Math.round(excitationOf({ mode }) * 1e9))}
          value={excitation ?? undefined}
          onCommit={(value) =>
            setLayer('microscope', { excitation: value ? Math.max(300, Math.min(2000, value)) : null })
          }
        />
      </Row>
      <SliderRow label="Objective NA" name="sectionAperture" range={[0.2, 1.45, 0.05]} />
    </>
  );
}

/** The focus travels twice the cell's thickness each way, and at least so many µm. */
const LEAST_TRAVEL = 10;

function LensControls(): ReactElement {
  const { mode, waves, aperture, focus, thickness } = useSettings();
  const grid = usePainted((painted) => painted.grid);
  const reduced = useChecked((checked) => checked.reduced);
  const depth = thickness ?? (grid && !reduced ? grid.cells[2] * grid.spacing * 1e6 : 0);
  const travel = Math.min(1000, Math.ceil(Math.max(LEAST_TRAVEL, 2 * depth, Math.abs(focus)) - 1e-6));
  const choice = (
    <Segments
      label="Optics"
      value={waves}
      options={OPTICS}
      onChange={(next) => setLayer('microscope', { waves: next })}
    />
  );
  return (
    <Section
      title="Optics"
      help="Straight rays are drawn at once. Waves add diffraction and the lenses, when the frame rests."
      actions={mode === 'polarisers' && choice}
    >
      {(waves || mode !== 'polarisers') && (
        <>
          <SliderRow label="Objective NA" name="aperture" range={[0.1, 1.4, 0.05]} />
          <SliderRow
            label="Condenser NA"
            name="condenser"
            range={[0, Math.min(0.95, Number((CLEAR_APERTURE * aperture).toFixed(2))), 0.01]}
            help="0 is closed. It opens to nine tenths of the objective's aperture."
          />
          <SliderRow
            label="Focus"
            name="focus"
            range={[-travel, travel, 0.5]}
            suffix=" µm"
            help="The height of the focal plane above the middle of the cell."
          />
        </>
      )}
    </Section>
  );
}

export function MicroscopeControls(): ReactElement {
  const { mode, thickness } = useSettings();
  return (
    <>
      <Section title="Microscope">
        <SelectRow label="Mode" name="mode" options={MODES} />
        {isFluorescence(mode) ? <LaserRows /> : <LampRows />}
        {mode !== 'bright-field' && <SliderRow label="Polariser" name="polariser" range={[0, 180, 1]} suffix="°" />}
        {mode === 'polarisers' && <SliderRow label="Analyser" name="analyser" range={[0, 180, 1]} suffix="°" />}
        {mode === 'polarisers' && (
          <SelectRow
            label="Wave plate"
            name="plate"
            options={PLATES}
            help="For 550 nm, with its slow axis at 45° to x."
          />
        )}
        <SliderRow label="Exposure" name="exposure" range={[0.25, 8, 0.25]} suffix="×" />
        <Row label="Thickness" help="Shows the same field as if the cell were this thick, for a box too thin to see.">
          <NumberInput
            label="Optical thickness"
            unit="µm"
            placeholder="automatic"
            value={thickness ?? undefined}
            onCommit={(value) =>
              setLayer('microscope', { thickness: value ? Math.max(1e-3, Math.min(1e3, value)) : null })
            }
          />
        </Row>
      </Section>
      {!isFluorescence(mode) && <LensControls />}
    </>
  );
}

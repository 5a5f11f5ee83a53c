import type { ReactElement, ReactNode } from 'react';
import type { Axis } from '../../shared/core/vector';
import { AXES, AXIS_NAMES } from '../../shared/core/vector';
import { planeLevel } from '../../shared/drawing/plane';
import { formatValue } from '../../shared/drawing/units';
import { Segments, Slider, Switch } from '../controls/inputs';
import { Row, Section } from '../controls/layout';
import { retypedValue } from '../form/typed-value';
import { useChecked } from '../state/scenario';
import { setLayer, setLayers, useView } from '../state/view';
import { PLANES } from '../viewport/PaneBar';
import { usePainted } from '../viewport/use-scene';
import { QuantityPicker } from './ColourControls';

interface LayerProps {
  readonly name: string;
  readonly on: boolean;
  readonly onChange: (on: boolean) => void;
  readonly children?: ReactNode;
}

function Layer({ name, on, onChange, children }: LayerProps): ReactElement {
  return (
    <>
      {/* biome-ignore lint/a11y/noLabelWithoutControl: the switch is an input. */}
      <label className="layer cluster">
        <span className="grow">{name}</span>
        <Switch label={name} {...{ on, onChange }} />
      </label>
      {on && children && <div className="stack nested">{children}</div>}
    </>
  );
}

export function PlaneControls({ in3d }: { readonly in3d: boolean }): ReactElement | null {
  const { plane, at, slices } = useView((view) => view.layers);
  const grid = usePainted((painted) => painted.grid);
  const reduced = useChecked((checked) => checked.reduced);
  if (!grid) return null;
  const place = (axis: Axis): string =>
    formatValue(planeLevel(grid, axis, at[axis]) * grid.spacing, reduced ? '' : 'm');
  return (
    <Section
      title="Planes"
      actions={
        <Segments
          label="Plane of the glyphs and the slice view"
          value={plane}
          options={PLANES}
          onChange={(next) => setLayers({ plane: next })}
        />
      }
    >
      {AXES.filter((axis) => in3d || axis === plane).map((axis) => (
        <div key={axis} className="cluster">
          <span className="muted">{AXIS_NAMES[axis]}</span>
          <Slider
            label={`Position of the ${AXIS_NAMES[axis]} slice`}
            value={planeLevel(grid, axis, at[axis]) - 0.5}
            range={[0, grid.cells[axis] - 1, 1]}
            disabled={grid.cells[axis] === 1}
            shown={place(axis)}
            read={(text) => retypedValue(text, place(axis)) / grid.spacing - 0.5}
            onChange={(layer) => setLayers({ at: at.with(axis, (layer + 0.5) / grid.cells[axis]) as typeof at })}
          />
          {in3d && (
            <Switch
              label={`Show the ${AXIS_NAMES[axis]} slice`}
              on={slices[axis]}
              onChange={(on) => setLayers({ slices: slices.with(axis, on) as typeof slices })}
            />
          )}
        </div>
      ))}
    </Section>
  );
}

function IsosurfaceLayer(): ReactElement {
  const isosurface = useView((view) => view.layers.isosurface);
  const level = usePainted((painted) => painted.level);
  const value = isosurface.level ?? level?.value ?? 0;
  return (
    <Layer name="Isosurface" on={isosurface.on} onChange={(on) => setLayer('isosurface', { on })}>
      <QuantityPicker
        name="Isosurface"
        wanted={isosurface}
        numbersOnly
        onChange={(next) => setLayer('isosurface', { ...next, level: null })}
      />
      {level && (
        <Row label="Level">
          <Slider
            label="Isosurface level"
            value={value}
            range={[...level.range, (level.range[1] - level.range[0]) / 100 || 1]}
            shown={formatValue(value, level.unit, 2)}
            read={(text) => retypedValue(text, formatValue(value, level.unit, 2))}
            onChange={(next) => setLayer('isosurface', { level: next })}
          />
        </Row>
      )}
    </Layer>
  );
}

const PREIMAGE_SLIDERS = [
  { key: 'count', label: 'Directions', range: [1, 6, 1], suffix: '' },
  { key: 'polar', label: 'Polar angle', range: [0, 180, 5], suffix: '°' },
  { key: 'azimuth', label: 'Azimuth', range: [0, 360, 5], suffix: '°' },
  { key: 'tolerance', label: 'Within', range: [5, 45, 1], suffix: '°' },
] as const;

function PreimageLayer(): ReactElement {
  const preimages = useView((view) => view.layers.preimages);
  return (
    <Layer name="Preimages" on={preimages.on} onChange={(on) => setLayer('preimages', { on })}>
      {PREIMAGE_SLIDERS.map(({ key, label, range, suffix }) => (
        <Row key={key} label={label}>
          <Slider
            label={`Preimage ${label.toLowerCase()}`}
            value={preimages[key]}
            range={range}
            shown={preimages[key] + suffix}
            onChange={(value) => setLayer('preimages', { [key]: value })}
          />
        </Row>
      ))}
    </Layer>
  );
}

export function LayerControls({ in3d }: { readonly in3d: boolean }): ReactElement {
  const layers = useView((view) => view.layers);
  const quantities = useChecked((checked) => checked.model?.quantities) ?? [];
  const overlays = usePainted((painted) => painted.overlays);
  const walled = useChecked((checked) => checked.root?.schema.properties?.boundaries !== undefined);
  const has = (name: string): boolean => quantities.some((quantity) => quantity.name === name);
  const plain = (
    name: string,
    key: 'arrows' | 'defects' | 'solids' | 'walls' | 'trails' | 'mesh' | 'particles',
  ): ReactElement => <Layer name={name} on={layers[key]} onChange={(on) => setLayers({ [key]: on })} />;
  const counted = (name: string, key: 'glyphs' | 'streamlines', most: number): ReactElement => (
    <Layer name={name} on={layers[key].on} onChange={(on) => setLayer(key, { on })}>
      <Row label="Density">
        <Slider
          label={`Density of ${name.toLowerCase()}`}
          value={layers[key].count}
          range={[4, most, 1]}
          shown={String(layers[key].count)}
          onChange={(count) => setLayer(key, { count })}
        />
      </Row>
    </Layer>
  );
  return (
    <Section title="Layers">
      {has('director') && counted('Director glyphs', 'glyphs', 96)}
      {in3d && <IsosurfaceLayer />}
      {in3d && has('director') && <PreimageLayer />}
      {has('velocity') && counted('Streamlines', 'streamlines', 200)}
      {has('velocity') && plain('Velocity arrows', 'arrows')}
      {has('solitonCount') && plain('Soliton trails', 'trails')}
      {has('director') && plain('Defects', 'defects')}
      {overlays.includes('mesh') && plain('Mesh', 'mesh')}
      {overlays.includes('particles') && plain('Particles', 'particles')}
      {in3d && has('solid') && plain('Solids', 'solids')}
      {in3d && walled && plain('Walls', 'walls')}
    </Section>
  );
}

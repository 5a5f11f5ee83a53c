import type { ReactElement } from 'react';
import { NumberInput, Segments, Select, Switch } from '../controls/inputs';
import { Row } from '../controls/layout';
import type { Recording } from '../movie/record';
import { setLayer, useView } from '../state/view';
import { PANE_KINDS } from '../viewport/PaneBar';
import type { Size } from '../viewport/projection';

const FORMATS = [
  { value: 'png', label: 'Still (PNG)' },
  { value: 'mp4', label: 'Movie (MP4)' },
  { value: 'webm', label: 'Movie (WebM)' },
  { value: 'gif', label: 'Movie (GIF)' },
  { value: 'zip', label: 'PNG sequence (zip)' },
] as const;

const sizeName = ({ width, height }: Size): string => `${width} × ${height}`;

const SIZES = [
  { width: 640, height: 360 },
  { width: 1280, height: 720 },
  { width: 1920, height: 1080 },
  { width: 3840, height: 2160 },
  { width: 1080, height: 1080 },
].map((size) => ({ value: sizeName(size), label: sizeName(size), size }));

const THEMES = [
  { value: 'dark', label: 'Dark' },
  { value: 'light', label: 'White' },
] as const;

const MARKS = [
  { key: 'time', label: 'Time stamp' },
  { key: 'scaleBar', label: 'Scale bar' },
  { key: 'legend', label: 'Legend' },
  { key: 'axes', label: 'Axes' },
] as const;

interface FieldsProps {
  readonly recording: Recording;
  set(change: Partial<Recording>): void;
}

export function ContentFields({ recording, set, canMove }: FieldsProps & { readonly canMove: boolean }): ReactElement {
  const { mode, waves } = useView((view) => view.layers.microscope);
  const formats = canMove ? FORMATS : FORMATS.slice(0, 1);
  return (
    <>
      <Row label="Format">
        <Select label="Format" value={recording.format} options={formats} onChange={(format) => set({ format })} />
      </Row>
      <Row label="View">
        <Segments
          label="View to export"
          value={recording.kind}
          options={PANE_KINDS}
          onChange={(kind) => set({ kind })}
        />
      </Row>
      {recording.kind === 'microscope' && mode === 'polarisers' && (
        <Row label="Wave optics">
          <Switch label="Wave optics" on={waves} onChange={(on) => setLayer('microscope', { waves: on })} />
          <span className="help">Takes seconds for each frame.</span>
        </Row>
      )}
    </>
  );
}

export function SizeFields({ recording: { size }, set }: FieldsProps): ReactElement {
  const choose = (name: string): void => set({ size: SIZES.find(({ value }) => value === name)?.size ?? size });
  const setSide = (side: keyof Size, pixels = size[side]): void => set({ size: { ...size, [side]: pixels } });
  return (
    <>
      <Row label="Size">
        <Select label="Size" placeholder="Custom" value={sizeName(size)} options={SIZES} onChange={choose} />
      </Row>
      <Row label="Width, height">
        <NumberInput label="Width" unit="px" value={size.width} onCommit={(pixels) => setSide('width', pixels)} />
        <NumberInput label="Height" unit="px" value={size.height} onCommit={(pixels) => setSide('height', pixels)} />
      </Row>
    </>
  );
}

export function AppearanceFields({ recording, set }: FieldsProps): ReactElement {
  return (
    <>
      <Row label="Background">
        <Segments label="Background" value={recording.theme} options={THEMES} onChange={(theme) => set({ theme })} />
      </Row>
      {MARKS.map(({ key, label }) => (
        <Row key={key} label={label}>
          <Switch label={label} on={recording[key]} onChange={(on) => set({ [key]: on })} />
        </Row>
      ))}
    </>
  );
}

export function MotionFields({ recording: { kind, format, orbit, rate }, set }: FieldsProps): ReactElement {
  return (
    <>
      {kind === '3d' && (
        <Row label="Orbit the camera">
          <Switch label="Orbit the camera" on={orbit} onChange={(on) => set({ orbit: on })} />
        </Row>
      )}
      {format !== 'zip' && (
        <Row label="Frames a second">
          <NumberInput label="Frames a second" value={rate} onCommit={(next = rate) => set({ rate: next })} />
        </Row>
      )}
    </>
  );
}

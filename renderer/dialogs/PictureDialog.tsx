import { type ReactElement, useEffect, useState } from 'react';
import { InputError } from '../../shared/core/errors';
import { NumberInput, Segments, Select, Switch } from '../controls/inputs';
import { Row } from '../controls/layout';
import { type Footage, type Recording, record } from '../movie/record';
import { useApp } from '../state/app';
import { chooseTarget } from '../state/files';
import { notify } from '../state/notices';
import { shownRun, useRuns } from '../state/runs';
import { useDraft } from '../state/scenario';
import { momentOf, useMoment } from '../state/sources';
import { useView } from '../state/view';
import { PANE_KINDS } from '../viewport/PaneBar';
import { FormDialog } from './FormDialog';

const FORMATS = [
  { value: 'png', label: 'Still (PNG)' },
  { value: 'mp4', label: 'Movie (MP4)' },
  { value: 'webm', label: 'Movie (WebM)' },
  { value: 'gif', label: 'Movie (GIF)' },
  { value: 'zip', label: 'PNG sequence (zip)' },
] as const;

const SIZES = [
  [640, 360],
  [1280, 720],
  [1920, 1080],
  [3840, 2160],
  [1080, 1080],
].map(([width, height]) => ({ value: `${width} × ${height}`, label: `${width} × ${height}`, size: { width, height } }));

const THEMES = [
  { value: 'dark', label: 'Dark' },
  { value: 'light', label: 'White' },
] as const;

const MARKS = { time: 'Time stamp', scaleBar: 'Scale bar', legend: 'Legend', axes: 'Axes' } as const;
const SIDE = { least: 64, most: 4096 };

function check({ size: { width, height }, format, rate }: Recording): void {
  if (![width, height].every((side) => Number.isInteger(side) && side >= SIDE.least && side <= SIDE.most)) {
    throw InputError.at('Size', `Use whole numbers from ${SIDE.least} to ${SIDE.most}.`);
  }
  if ((format === 'mp4' || format === 'webm') && (width % 2 || height % 2))
    throw InputError.at('Size', 'A video needs even numbers.');
  if (!(rate >= 1 && rate <= 60)) throw InputError.at('Frames a second', 'Use 1 to 60.');
}

export function PictureDialog(): ReactElement {
  const moment = useMoment();
  const frames = useRuns((state) => state.shown?.analyses.length ?? 0);
  const [progress, setProgress] = useState<number>();
  const [stop] = useState(() => new AbortController());
  const [recording, setRecording] = useState<Recording>(() => ({
    format: 'png',
    kind: useView.getState().panes[0],
    size: SIZES[2].size,
    theme: useApp.getState().theme,
    rate: 15,
    orbit: false,
    ...{ time: true, scaleBar: true, legend: true, axes: true },
  }));
  useEffect(() => () => stop.abort(), [stop]);
  const set = (change: Partial<Recording>): void => setRecording((now) => ({ ...now, ...change }));
  const { format, kind, size, theme, rate, orbit } = recording;
  const moving = format !== 'png';

  async function save(): Promise<boolean> {
    check(recording);
    const state = useRuns.getState();
    const [run, shown] = [shownRun(state), state.shown];
    const file = await chooseTarget(moving ? 'Save movie' : 'Save picture', useDraft.getState().document.name, format);
    if (!file || !moment) return false;
    const footage: Footage =
      moving && run && shown
        ? { count: shown.analyses.length, moment: (index) => momentOf(run.scenario, shown, index) }
        : { count: 1, moment: () => moment };
    setProgress(0);
    await record(file, recording, footage, useView.getState(), {
      signal: stop.signal,
      onProgress: setProgress,
    }).finally(() => setProgress(undefined));
    notify('info', `Saved ${file.path}`);
    return true;
  }

  return (
    <FormDialog title="Export a picture or movie" verb="Export" action={save}>
      <fieldset className="stack" disabled={progress !== undefined}>
        <Row label="Format">
          <Select
            label="Format"
            value={format}
            options={frames > 1 ? FORMATS : FORMATS.slice(0, 1)}
            onChange={(next) => set({ format: next })}
          />
        </Row>
        <Row label="View">
          <Segments label="View to export" value={kind} options={PANE_KINDS} onChange={(next) => set({ kind: next })} />
        </Row>
        <Row label="Size">
          <Select
            label="Size"
            placeholder="Custom"
            value={`${size.width} × ${size.height}`}
            options={SIZES}
            onChange={(name) => set({ size: SIZES.find(({ value }) => value === name)?.size })}
          />
        </Row>
        <Row label="Width, height">
          <NumberInput
            label="Width"
            unit="px"
            value={size.width}
            onCommit={(width = size.width) => set({ size: { ...size, width } })}
          />
          <NumberInput
            label="Height"
            unit="px"
            value={size.height}
            onCommit={(height = size.height) => set({ size: { ...size, height } })}
          />
        </Row>
        <Row label="Background">
          <Segments label="Background" value={theme} options={THEMES} onChange={(next) => set({ theme: next })} />
        </Row>
        {(Object.keys(MARKS) as (keyof typeof MARKS)[]).map((mark) => (
          <Row key={mark} label={MARKS[mark]}>
            <Switch label={MARKS[mark]} on={recording[mark]} onChange={(on) => set({ [mark]: on })} />
          </Row>
        ))}
        {moving && kind === '3d' && (
          <Row label="Orbit the camera">
            <Switch label="Orbit the camera" on={orbit} onChange={(on) => set({ orbit: on })} />
          </Row>
        )}
        {moving && format !== 'zip' && (
          <Row label="Frames a second">
            <NumberInput label="Frames a second" value={rate} onCommit={(next = rate) => set({ rate: next })} />
          </Row>
        )}
      </fieldset>
      <p className="help">
        {moving
          ? `All ${frames} frames of the run on show, `
          : frames > 1
            ? 'The frame on show, '
            : 'Movies need a run. This is what is on show, '}
        with its layers and camera.
      </p>
      {progress !== undefined && <progress aria-label="Progress of the export" value={progress} />}
    </FormDialog>
  );
}

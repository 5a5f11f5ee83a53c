import { type ReactElement, useState } from 'react';
import type { Recording } from '../movie/record';
import { isMovie, useRecorder } from '../movie/use-recorder';
import { useApp } from '../state/app';
import { useRuns } from '../state/runs';
import { useView } from '../state/view';
import { FormDialog } from './FormDialog';
import { AppearanceFields, ContentFields, MotionFields, SizeFields } from './PictureFields';

const firstRecording = (): Recording => ({
  format: 'png',
  kind: useView.getState().panes[0],
  size: { width: 1920, height: 1080 },
  theme: useApp.getState().theme,
  rate: 15,
  orbit: false,
  time: true,
  scaleBar: true,
  legend: true,
  axes: true,
});

function describeFootage(recording: Recording, frames: number): string {
  if (isMovie(recording)) return `All ${frames} frames of the run on show`;
  return frames > 1 ? 'The frame on show' : 'Movies need a run. This is what is on show';
}

export function PictureDialog(): ReactElement {
  const frames = useRuns((state) => state.shown?.analyses.length ?? 0);
  const { progress, save } = useRecorder();
  const [recording, setRecording] = useState(firstRecording);
  const fields = { recording, set: (change: Partial<Recording>) => setRecording((now) => ({ ...now, ...change })) };
  return (
    <FormDialog title="Export a picture or movie" verb="Export" action={() => save(recording)}>
      <fieldset className="stack" disabled={progress !== undefined}>
        <ContentFields {...fields} canMove={frames > 1} />
        <SizeFields {...fields} />
        <AppearanceFields {...fields} />
        {isMovie(recording) && <MotionFields {...fields} />}
      </fieldset>
      <p className="help">{describeFootage(recording, frames)}, with its layers and camera.</p>
      {progress !== undefined && <progress aria-label="Progress of the export" value={progress} />}
    </FormDialog>
  );
}

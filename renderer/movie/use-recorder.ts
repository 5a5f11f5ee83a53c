import { useEffect, useState } from 'react';
import { InputError } from '../../shared/core/errors';
import { chooseTarget } from '../state/files';
import { withOpticsOf } from '../state/live-edits';
import { notify } from '../state/notices';
import { shownRun, useRuns } from '../state/runs';
import { useChecked, useDraft } from '../state/scenario';
import { type Moment, momentOf, useMoment } from '../state/sources';
import { useView } from '../state/view';
import { type Footage, type Recording, record } from './record';

const SIDE = { least: 64, most: 4096 };

export const isMovie = ({ format }: Recording): boolean => format !== 'png';

function check({ size: { width, height }, format, rate }: Recording): void {
  if (![width, height].every((side) => Number.isInteger(side) && side >= SIDE.least && side <= SIDE.most)) {
    throw InputError.at('Size', `Use whole numbers from ${SIDE.least} to ${SIDE.most}.`);
  }
  if ((format === 'mp4' || format === 'webm') && (width % 2 || height % 2)) {
    throw InputError.at('Size', 'A video needs even numbers.');
  }
  if (!(rate >= 1 && rate <= 60)) throw InputError.at('Frames a second', 'Use 1 to 60.');
}

/** Every frame of the run on show for a movie, and otherwise the moment on show. */
function footageFor(recording: Recording, moment: Moment): Footage {
  const runs = useRuns.getState();
  const run = shownRun(runs);
  const { shown } = runs;
  if (!isMovie(recording) || !run || !shown) return { count: 1, moment: () => moment };
  const document = withOpticsOf(useChecked.getState().good?.document, run.scenario);
  return { count: shown.analyses.length, moment: (index) => momentOf(document, shown, index) };
}

interface Recorder {
  /** The share that is done, while a file is being written. */
  readonly progress?: number;
  /** Asks for a file and writes it. Gives false if the user chose none. */
  save(recording: Recording): Promise<boolean>;
}

/** Records what is on show. The work stops when the component goes away. */
export function useRecorder(): Recorder {
  const moment = useMoment();
  const [progress, setProgress] = useState<number>();
  const [stop] = useState(() => new AbortController());
  useEffect(() => () => stop.abort(), [stop]);

  async function save(recording: Recording): Promise<boolean> {
    check(recording);
    const title = isMovie(recording) ? 'Save movie' : 'Save picture';
    const file = await chooseTarget(title, useDraft.getState().document.name, recording.format);
    if (!file || !moment) return false;
    setProgress(0);
    try {
      const task = { signal: stop.signal, onProgress: setProgress };
      await record(file, recording, footageFor(recording, moment), useView.getState(), task);
    } finally {
      setProgress(undefined);
    }
    notify('info', `Saved ${file.path}`);
    return true;
  }

  return { progress, save };
}

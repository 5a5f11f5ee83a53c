import { Pause, Play, SkipBack, SkipForward } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { formatValue, timeStamp, unitIn } from '../../shared/drawing/units';
import { IconButton } from '../controls/Button';
import { Slider } from '../controls/inputs';
import { changeTimes } from '../form/timed-changes';
import { seek, shownIndex, shownRun, useRuns } from '../state/runs';
import { useChecked } from '../state/scenario';
import { usePainted } from '../viewport/use-scene';

const FRAME_MS = 1000 / 15;

export function Timeline(): ReactElement {
  const analyses = useRuns((state) => state.shown?.analyses) ?? [];
  const index = useRuns(shownIndex);
  const playing = useRuns((state) => state.playing);
  const reduced = useChecked((checked) => checked.reduced);
  const last = analyses.length - 1;
  const disabled = last < 1;
  const scenario = useRuns((state) => shownRun(state)?.scenario);
  const marks = [...new Set(changeTimes(scenario))]
    .filter((time) => last > 0 && time >= analyses[0].time && time <= analyses[last].time)
    .map((time) => ({
      value: (last * (time - analyses[0].time)) / (analyses[last].time - analyses[0].time),
      label: `Change at ${formatValue(time, unitIn('s', reduced), 6)}`,
    }));

  useEffect(() => {
    if (!playing) return;
    // Playback waits for the views, so that it shows every frame.
    const timer = setInterval(
      () => usePainted.getState().busy === 0 && seek(shownIndex(useRuns.getState()) + 1, true),
      FRAME_MS,
    );
    return () => clearInterval(timer);
  }, [playing]);

  return (
    <div className="timeline cluster">
      <IconButton icon={SkipBack} label="First frame" disabled={disabled} onClick={() => seek(0)} />
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Stop playing' : 'Play frames'}
        disabled={disabled}
        onClick={() => seek(playing || index < last ? index : 0, !playing)}
      />
      <IconButton icon={SkipForward} label="Latest frame" disabled={disabled} onClick={() => seek(last)} />
      <Slider
        label="Frame"
        value={Math.max(0, index)}
        range={[0, Math.max(0, last), 1]}
        disabled={disabled}
        marks={marks}
        onChange={seek}
      />
      <span className="figure muted">
        {index < 0
          ? 'Starting field'
          : `t = ${timeStamp(analyses[index].time, analyses[last].time, reduced)} · ${index}/${last}`}
      </span>
    </div>
  );
}

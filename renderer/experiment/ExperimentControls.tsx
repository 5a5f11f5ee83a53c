import { ImagePlus, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from '../controls/Button';
import { NumberInput, Segments, Slider, Switch } from '../controls/inputs';
import { Note, Row, Section } from '../controls/layout';
import { chooseMicrograph, removeMicrograph, useMicrograph } from '../state/experiment';
import { attempt } from '../state/notices';
import { useChecked } from '../state/scenario';
import { setExperiment, useView } from '../state/view';
import { calibrated, lineLength } from './placement';

const COMPARISONS = [
  { value: 'align', label: 'Align' },
  { value: 'wipe', label: 'Wipe' },
  { value: 'beside', label: 'Beside' },
  { value: 'profile', label: 'Profile' },
] as const;

function Alignment(): ReactElement {
  const experiment = useView((view) => view.experiment);
  const { pixel, centre, degrees, mirrored } = experiment;
  const reduced = useChecked((checked) => checked.reduced);
  const length = (label: string, value: number, onCommit: (value: number) => void): ReactElement => {
    const factor = reduced ? 1 : 1e-6;
    return (
      <NumberInput
        label={label}
        unit={reduced ? '' : 'µm'}
        value={Number((value / factor).toPrecision(4))}
        onCommit={(typed) => typed !== undefined && onCommit(typed * factor)}
      />
    );
  };
  return (
    <>
      <p className="help">
        Drag the micrograph into place. Give its pixel size, or lay the line along its scale bar and give that length.
      </p>
      <Row label="Pixel size">{length('Pixel size', pixel, (next) => next > 0 && setExperiment({ pixel: next }))}</Row>
      <Row label="Line length">
        {length('Line length', lineLength(experiment), (next) => setExperiment(calibrated(experiment, next)))}
      </Row>
      <Row label="Centre, across">
        {length('Centre, across', centre[0], (next) => setExperiment({ centre: [next, centre[1]] }))}
      </Row>
      <Row label="Centre, up">
        {length('Centre, up', centre[1], (next) => setExperiment({ centre: [centre[0], next] }))}
      </Row>
      <Row label="Rotation" help="Anticlockwise.">
        <NumberInput
          label="Rotation of the micrograph"
          unit="deg"
          value={degrees}
          onCommit={(next = 0) => setExperiment({ degrees: next % 360 })}
        />
      </Row>
      <Row label="Mirrored" help="For a picture that was taken from below.">
        <Switch label="Mirrored" on={mirrored} onChange={(on) => setExperiment({ mirrored: on })} />
      </Row>
    </>
  );
}

function Levels(): ReactElement {
  const { brightness, linear } = useView((view) => view.experiment);
  return (
    <>
      <Row label="Brightness">
        <Slider
          label="Brightness of the micrograph"
          value={brightness}
          range={[0.2, 4, 0.1]}
          shown={`${brightness}×`}
          onChange={(next) => setExperiment({ brightness: next })}
        />
      </Row>
      <Row label="Linear levels" help="For a camera whose levels are proportional to the light, without a gamma curve.">
        <Switch label="Linear levels" on={linear} onChange={(on) => setExperiment({ linear: on })} />
      </Row>
    </>
  );
}

/** The user's own micrograph: how it lies in the box, and how it is compared. */
export function ExperimentControls(): ReactElement {
  const { file, on, compare } = useView((view) => view.experiment);
  const failure = useMicrograph((state) => state.failure);
  if (file === null) {
    return (
      <Section title="Your micrograph">
        <Button icon={ImagePlus} onClick={() => attempt(chooseMicrograph)}>
          Add a micrograph…
        </Button>
        <p className="help">Or drop a PNG, JPEG or TIFF on the view.</p>
      </Section>
    );
  }
  return (
    <Section
      title="Your micrograph"
      actions={<Switch label="Show the micrograph" on={on} onChange={(next) => setExperiment({ on: next })} />}
    >
      <div className="cluster">
        <span className="grow clip" title={file}>
          {file}
        </span>
        <IconButton icon={Trash2} label="Remove the micrograph" onClick={removeMicrograph} />
      </div>
      {failure && <Note tone="error">{failure}</Note>}
      {on && (
        <Segments
          label="Comparison"
          value={compare}
          options={COMPARISONS}
          onChange={(next) => setExperiment({ compare: next })}
        />
      )}
      {on && (compare === 'align' ? <Alignment /> : <Levels />)}
    </Section>
  );
}

import { type DragEvent, type KeyboardEvent, type ReactElement, useRef, useState } from 'react';
import { Note } from '../controls/layout';
import { Beside } from '../experiment/Beside';
import { isMicrographFile } from '../experiment/decode';
import { ProfilePlot } from '../experiment/ProfilePlot';
import type { Ray } from '../scene/picking';
import type { Experiment, PaneKind } from '../scene/settings';
import { addMicrograph, useMicrograph } from '../state/experiment';
import { attempt } from '../state/notices';
import { placeWaiting } from '../state/placement';
import { select, useSelection } from '../state/selection';
import { painter, useMoment } from '../state/sources';
import { useView } from '../state/view';
import { localPoint } from './drag';
import { clickedPoint } from './Handles';
import { PANE_KINDS, PaneBar } from './PaneBar';
import { PaneContent } from './PaneContent';
import { useCameraControls } from './use-camera-controls';
import { useProjection } from './use-projection';
import { type Painted, useScene } from './use-scene';
import { useSize } from './use-size';
import { useWaves } from './use-waves';
import { WaveProgress } from './WaveProgress';

interface NotesProps {
  readonly painted?: Painted;
  readonly failure?: string;
  readonly placing?: boolean;
}

function PaneNotes({ painted, failure, placing }: NotesProps): ReactElement {
  return (
    <div className="pane-notes stack">
      {failure && <Note tone="error">{failure}</Note>}
      {placing && <Note tone="info">Click to place it, or drag its handle.</Note>}
      {painted?.scene.notes.map((note) => (
        <Note key={note} tone="info">
          {note}
        </Note>
      ))}
    </div>
  );
}

function selectAlong(painted: Painted | undefined, ray: Ray): void {
  if (painted) void attempt(async () => select(await painter.pick(painted.moment.source, ray)));
}

/** How the user's micrograph is compared with this picture, if it is. */
function useComparison(painted: Painted | undefined): Experiment['compare'] | undefined {
  const compare = useView(({ experiment }) => (experiment.on ? experiment.compare : undefined));
  const ready = useMicrograph(({ shown }) => shown !== undefined);
  return ready && painted?.kind === 'microscope' && painted.scene.sheets.length > 0 ? compare : undefined;
}

/** A picture dropped on the microscope is a micrograph. Any other file is left to the window. */
function takeMicrograph(event: DragEvent): void {
  const file = [...event.dataTransfer.files].find(isMicrographFile);
  if (!file) return;
  event.preventDefault();
  event.stopPropagation();
  void attempt(() => addMicrograph(file));
}

interface PaneProps {
  readonly index: number;
  readonly kind: PaneKind;
  readonly compared?: boolean;
  readonly caption?: string;
}

export function Pane({ index, kind: wanted, compared, caption }: PaneProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const layers = useView((view) => view.layers);
  const quick = useScene(useMoment(compared), wanted, layers);
  const { painted, refinement } = useWaves(quick.painted);
  const failure = quick.failure ?? refinement?.failure;
  const comparison = useComparison(painted);
  const [pointer, setPointer] = useState<[number, number]>();
  // Until the wanted kind is painted, the pane still shows and steers the one before.
  const kind = painted?.kind ?? wanted;
  const placing = useSelection((selection) => selection.placing) && !painted?.moment.source.frame;
  const view = useProjection(painted, useSize(element));
  const controls = useCameraControls(kind, view, (ray) => {
    if (!view || !placing || !placeWaiting((centre, grid) => clickedPoint(view, grid, centre, ray)))
      selectAlong(painted, ray);
  });

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.key === 'Escape') select(undefined);
    else controls.onKeyDown(event);
  }

  return (
    <div className="pane">
      <PaneBar index={index} kind={wanted} caption={caption} />
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the Display panel has a button for the same. */}
      <div className="stages" onDrop={kind === 'microscope' ? takeMicrograph : undefined}>
        <div
          ref={element}
          className={placing ? 'stage placing' : 'stage'}
          role="application"
          aria-label={`${PANE_KINDS.find(({ value }) => value === kind)?.label} view`}
          aria-description="Arrow keys turn or move the view; plus and minus zoom."
          data-frame={painted && (painted.moment.source.frame?.index ?? 'start')}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the camera answers to the keyboard.
          tabIndex={0}
          onPointerDown={controls.onPointerDown}
          onPointerMove={(event) => setPointer(event.buttons === 0 ? localPoint(event) : undefined)}
          onPointerLeave={() => setPointer(undefined)}
          onWheel={controls.onWheel}
          onKeyDown={onKeyDown}
          onContextMenu={(event) => event.preventDefault()}
        >
          {painted && view && <PaneContent {...{ painted, view, pointer }} comparing={comparison !== undefined} />}
          <PaneNotes {...{ painted, failure, placing }} />
          {refinement && <WaveProgress {...refinement} />}
        </div>
        {painted && view && comparison === 'beside' && <Beside scene={painted.scene} view={view} {...controls} />}
      </div>
      {painted && comparison === 'profile' && <ProfilePlot scene={painted.scene} />}
    </div>
  );
}

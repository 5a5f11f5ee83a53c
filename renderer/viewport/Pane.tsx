import { type KeyboardEvent, type ReactElement, useRef, useState } from 'react';
import { Note } from '../controls/layout';
import type { Ray } from '../scene/picking';
import type { PaneKind } from '../scene/settings';
import { attempt } from '../state/notices';
import { select } from '../state/selection';
import { painter, useMoment } from '../state/sources';
import { useView } from '../state/view';
import { localPoint } from './drag';
import { PANE_KINDS, PaneBar } from './PaneBar';
import { PaneContent } from './PaneContent';
import { useCameraControls } from './use-camera-controls';
import { useProjection } from './use-projection';
import { type Painted, useScene } from './use-scene';
import { useSize } from './use-size';

function PaneNotes({ painted, failure }: { readonly painted?: Painted; readonly failure?: string }): ReactElement {
  return (
    <div className="pane-notes stack">
      {failure && <Note tone="error">{failure}</Note>}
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

interface PaneProps {
  readonly index: number;
  readonly kind: PaneKind;
  readonly compared?: boolean;
  readonly caption?: string;
}

export function Pane({ index, kind: wanted, compared, caption }: PaneProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const layers = useView((view) => view.layers);
  const { painted, failure } = useScene(useMoment(compared), wanted, layers);
  const [pointer, setPointer] = useState<[number, number]>();
  // Until the wanted kind is painted, the pane still shows and steers the one before.
  const kind = painted?.kind ?? wanted;
  const view = useProjection(painted, useSize(element));
  const controls = useCameraControls(kind, view, (ray) => selectAlong(painted, ray));

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.key === 'Escape') select(undefined);
    else controls.onKeyDown(event);
  }

  return (
    <div className="pane">
      <PaneBar index={index} kind={wanted} caption={caption} />
      <div
        ref={element}
        className="stage"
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
        {painted && view && <PaneContent {...{ painted, view, pointer }} />}
        <PaneNotes {...{ painted, failure }} />
      </div>
    </div>
  );
}

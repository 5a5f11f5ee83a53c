import {
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactElement,
  useMemo,
  useRef,
  useState,
} from 'react';
import { subtract } from '../../shared/core/vector';
import { Note } from '../controls/layout';
import type { Camera, PaneKind } from '../scene/settings';
import { useApp } from '../state/app';
import { attempt } from '../state/notices';
import { followed, painter, useMoment } from '../state/sources';
import { select, setCamera, useView } from '../state/view';
import { ARROWS, followPointer } from './drag';
import { FaceTags } from './FaceTags';
import { Handles } from './Handles';
import { PANE_KINDS, PaneBar } from './PaneBar';
import { Picture } from './Picture';
import { Probe } from './Probe';
import { PALETTES } from './palette';
import { type Projection, project, rayThrough, screenShift } from './projection';
import { useScene } from './use-scene';
import { useSize } from './use-size';

const DEGREES_PER_PIXEL = 0.4;
const PIXELS_PER_KEY = 15;

function moved(camera: Camera, view: Projection, dx: number, dy: number, turning: boolean): Partial<Camera> {
  if (!turning) return { pan: [...subtract(camera.pan, screenShift(view, dx, dy))] };
  return {
    azimuth: (camera.azimuth - dx * DEGREES_PER_PIXEL) % 360,
    elevation: Math.max(-90, Math.min(90, camera.elevation + dy * DEGREES_PER_PIXEL)),
  };
}

function localPoint({ clientX, clientY, currentTarget }: MouseEvent<HTMLElement>): [number, number] {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

interface PaneProps {
  readonly index: number;
  readonly kind: PaneKind;
  readonly compared?: boolean;
  readonly caption?: string;
}

export function Pane({ index, kind: wanted, compared, caption }: PaneProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  const palette = PALETTES[useApp((app) => app.theme)];
  const { layers, cameras, follow } = useView();
  const { painted, failure } = useScene(useMoment(compared), wanted, layers);
  const [pointer, setPointer] = useState<[number, number]>();
  const kind = painted?.kind ?? wanted;
  const camera = cameras[kind];

  const view = useMemo(() => {
    if (!painted || size.width === 0 || size.height === 0) return undefined;
    const { grid } = painted.scene;
    const target = followed(painted.moment, follow, grid.spacing);
    return project(grid, { kind: painted.kind, plane: painted.layers.plane, camera, target }, size);
  }, [painted, camera, follow, size]);

  const zoom = (factor: number): void => setCamera(kind, { zoom: Math.max(0.1, Math.min(100, camera.zoom * factor)) });

  function press(event: PointerEvent<HTMLElement>): void {
    if (!view || !painted) return;
    const ray = rayThrough(view, ...localPoint(event));
    const turning = kind === '3d' && event.button === 0 && !event.shiftKey;
    followPointer(
      event,
      ({ dx, dy }) => setCamera(kind, moved(camera, view, dx, dy, turning)),
      () => attempt(async () => select(await painter.pick(painted.moment.source, ray))),
    );
  }

  function type({ key, shiftKey }: KeyboardEvent): void {
    const [dx, dy] = (ARROWS[key] ?? []).map((step) => step * PIXELS_PER_KEY);
    if (view && dx !== undefined) setCamera(kind, moved(camera, view, dx, dy, kind === '3d' && !shiftKey));
    if (key === '+' || key === '=') zoom(1.2);
    if (key === '-') zoom(1 / 1.2);
    if (key === 'Escape') select(undefined);
  }

  const settingUp = painted && !painted.moment.source.frame;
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
        onPointerDown={press}
        onPointerMove={(event) => setPointer(event.buttons === 0 ? localPoint(event) : undefined)}
        onPointerLeave={() => setPointer(undefined)}
        onWheel={(event) => zoom(Math.exp(-event.deltaY / 700))}
        onKeyDown={type}
        onContextMenu={(event) => event.preventDefault()}
      >
        {painted && view && (
          <>
            <Picture scene={painted.scene} {...{ view, palette }} />
            {settingUp && kind === '3d' && layers.walls && <FaceTags view={view} grid={painted.scene.grid} />}
            {settingUp && <Handles view={view} />}
            {pointer && <Probe {...{ painted, view, pointer }} />}
          </>
        )}
        <div className="pane-notes stack">
          {failure && <Note tone="error">{failure}</Note>}
          {painted?.scene.notes.map((note) => (
            <Note key={note} tone="info">
              {note}
            </Note>
          ))}
        </div>
      </div>
    </div>
  );
}

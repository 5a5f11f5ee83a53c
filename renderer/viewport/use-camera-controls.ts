import type { DOMAttributes, KeyboardEvent, PointerEvent } from 'react';
import { subtract } from '../../shared/core/vector';
import type { Ray } from '../scene/picking';
import type { Camera, PaneKind } from '../scene/settings';
import { setCamera, useView } from '../state/view';
import { ARROWS, followPointer, localPoint } from './drag';
import { type Projection, rayThrough, screenShift } from './projection';

const DEGREES_PER_PIXEL = 0.4;
const PIXELS_PER_KEY = 15;
/** Scrolling this far changes the zoom by a factor of e. */
const WHEEL_PIXELS = 700;
const ZOOM_KEYS: Readonly<Record<string, number | undefined>> = { '+': 1.2, '=': 1.2, '-': 1 / 1.2 };

const turned = ({ azimuth, elevation }: Camera, dx: number, dy: number): Partial<Camera> => ({
  azimuth: (azimuth - dx * DEGREES_PER_PIXEL) % 360,
  elevation: Math.max(-90, Math.min(90, elevation + dy * DEGREES_PER_PIXEL)),
});

const panned = ({ pan }: Camera, view: Projection, dx: number, dy: number): Partial<Camera> => ({
  pan: [...subtract(pan, screenShift(view, dx, dy))],
});

/** The handlers by which the pointer and the keys turn, move and zoom a pane's camera. Only a 3D view turns. */
export function useCameraControls(
  kind: PaneKind,
  view: Projection | undefined,
  onClick: (ray: Ray) => void,
): Required<Pick<DOMAttributes<HTMLElement>, 'onPointerDown' | 'onWheel' | 'onKeyDown'>> {
  const camera = useView(({ cameras }) => cameras[kind]);

  function move(dx: number, dy: number, wantsTurn: boolean): void {
    if (view) setCamera(kind, kind === '3d' && wantsTurn ? turned(camera, dx, dy) : panned(camera, view, dx, dy));
  }

  function zoom(factor: number): void {
    setCamera(kind, { zoom: Math.max(0.1, Math.min(100, camera.zoom * factor)) });
  }

  function onPointerDown(event: PointerEvent<HTMLElement>): void {
    if (!view) return;
    const ray = rayThrough(view, ...localPoint(event));
    const wantsTurn = event.button === 0 && !event.shiftKey;
    followPointer(
      event,
      ({ dx, dy }) => move(dx, dy, wantsTurn),
      () => onClick(ray),
    );
  }

  function onKeyDown({ key, shiftKey }: KeyboardEvent): void {
    const arrow = ARROWS[key];
    const factor = ZOOM_KEYS[key];
    if (arrow) move(arrow[0] * PIXELS_PER_KEY, arrow[1] * PIXELS_PER_KEY, !shiftKey);
    if (factor) zoom(factor);
  }

  return { onPointerDown, onKeyDown, onWheel: ({ deltaY }) => zoom(Math.exp(-deltaY / WHEEL_PIXELS)) };
}

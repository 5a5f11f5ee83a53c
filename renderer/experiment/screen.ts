import { planePoint } from '../../shared/drawing/plane';
import type { Scene } from '../scene/scene';
import { type Projection, toScreen } from '../viewport/projection';
import type { Place } from './placement';

/** Where a place of the microscope's picture lies in its pane. */
export function placeOnScreen(
  { grid, sheets: [{ axis, at }] }: Scene,
  view: Projection,
  [u, v]: Place,
): [x: number, y: number] {
  return toScreen(view, planePoint(axis, at, u / grid.spacing, v / grid.spacing));
}

/** The place that lies so many pixels to the right of another on the screen, and so many below it. */
export function shiftedPlace(
  { grid }: Scene,
  view: Projection,
  [u, v]: Place,
  dx: number,
  dy: number,
): [number, number] {
  const perPixel = grid.spacing / view.pixelsPerCell;
  return [u + dx * perPixel, v - dy * perPixel];
}

import type { Grid } from '../../shared/core/grid';
import {
  AXES,
  type Axis,
  add,
  axesAlong,
  cross,
  dot,
  scale,
  subtract,
  type Vec3,
  vec3,
} from '../../shared/core/vector';
import type { Ray } from '../scene/picking';
import type { Camera, PaneKind } from '../scene/settings';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** An orthographic view, so that one scale bar holds everywhere in it. Lengths are in cells. */
export interface Projection extends Size {
  readonly right: Vec3;
  readonly up: Vec3;
  /** From the scene to the eye. */
  readonly toward: Vec3;
  readonly centre: Vec3;
  readonly pixelsPerCell: number;
}

export interface Outlook {
  readonly kind: PaneKind;
  /** The normal of a flat view. */
  readonly plane: Axis;
  readonly camera: Camera;
  /** Replaces the middle of the box as the point looked at. */
  readonly target?: Vec3;
}

const DEGREE = Math.PI / 180;
export const unitVector = (axis: Axis): Vec3 => vec3((a) => (a === axis ? 1 : 0));

function screenAxes(outlook: Outlook): Vec3[] {
  if (outlook.kind !== '3d') return axesAlong(outlook.plane).map(unitVector);
  const [turn, rise] = [outlook.camera.azimuth * DEGREE, outlook.camera.elevation * DEGREE];
  return [
    [-Math.sin(turn), Math.cos(turn), 0],
    [-Math.sin(rise) * Math.cos(turn), -Math.sin(rise) * Math.sin(turn), Math.cos(rise)],
  ];
}

export function project({ cells }: Grid, outlook: Outlook, { width, height }: Size): Projection {
  const [right, up] = screenAxes(outlook);
  const extent = (direction: Vec3): number =>
    AXES.reduce<number>((sum, a) => sum + Math.abs(direction[a]) * cells[a], 0);
  // The 3D fit does not depend on the azimuth, so the box keeps its size while it turns.
  const diagonal = Math.hypot(cells[0], cells[1]);
  const [wide, tall] =
    outlook.kind === '3d'
      ? [diagonal * 1.06, (diagonal * Math.hypot(up[0], up[1]) + cells[2] * Math.abs(up[2])) * 1.1]
      : [extent(right) * 1.12, extent(up) * 1.26];
  return {
    width,
    height,
    right,
    up,
    toward: cross(right, up),
    centre: outlook.target ?? add(scale(cells, 0.5), outlook.camera.pan),
    pixelsPerCell: outlook.camera.zoom * Math.min(width / wide, height / tall),
  };
}

export function toScreen(view: Projection, point: Vec3): [x: number, y: number] {
  const offset = scale(subtract(point, view.centre), view.pixelsPerCell);
  return [view.width / 2 + dot(offset, view.right), view.height / 2 - dot(offset, view.up)];
}

/** The movement in the scene that a movement on the screen stands for. */
export function screenShift({ right, up, pixelsPerCell }: Projection, dx: number, dy: number): Vec3 {
  return add(scale(right, dx / pixelsPerCell), scale(up, -dy / pixelsPerCell));
}

export function rayThrough(view: Projection, x: number, y: number): Ray {
  const origin = add(view.centre, screenShift(view, x - view.width / 2, y - view.height / 2));
  return { origin, direction: scale(view.toward, -1) };
}

export function meetPlane({ origin, direction }: Ray, axis: Axis, at: number): Vec3 {
  const point = add(origin, scale(direction, (at - origin[axis]) / direction[axis]));
  return vec3((a) => (a === axis ? at : point[a]));
}

import type { Grid } from '../../shared/core/grid';
import { cellAt } from '../../shared/core/sampler';
import { add, axesAlong, dot, length, normalise, scale, subtract, type Vec3, vec3 } from '../../shared/core/vector';
import type { Rgb } from '../../shared/drawing/colour-maps';
import type { Plane } from '../../shared/drawing/plane';
import { planePoint } from '../../shared/drawing/plane';
import { SOLID_COLOUR } from '../../shared/drawing/solid-shapes';
import type { Anchoring } from '../../shared/scenario/anchoring';
import { type Boundaries, type Face, facesOf } from '../../shared/scenario/boundaries';
import { MeshBuilder } from './mesh-builder';
import { latticeOn } from './planes';
import type { Mesh, Subject } from './scene';

const TINTS: Readonly<Record<Face['condition']['kind'], Rgb>> = {
  wall: [120, 160, 205],
  inlet: [60, 205, 140],
  outlet: [250, 140, 80],
};
const EASY_AXIS: Rgb = [235, 180, 70];
const SLIDING: Rgb = [82, 199, 208];

/** The directions that a surface favours at one point: one, a fan of equally good ones, or none. */
function easyAxes(anchoring: Anchoring, inward: Vec3, tangents: readonly Vec3[], nearby: Vec3 | undefined): Vec3[] {
  const raised = (flat: Vec3, angle: number): Vec3 => add(scale(flat, Math.cos(angle)), scale(inward, Math.sin(angle)));
  const fan = (count: number, turn: number): Vec3[] =>
    Array.from({ length: count }, (_, index) => {
      const angle = (turn * index) / count;
      return add(scale(tangents[0], Math.cos(angle)), scale(tangents[1], Math.sin(angle)));
    });
  switch (anchoring.kind) {
    case 'homeotropic':
      return [inward];
    case 'planar': {
      const flat = subtract(anchoring.direction, scale(inward, dot(anchoring.direction, inward)));
      return length(flat) > 1e-9 ? [raised(normalise(flat), anchoring.pretilt)] : [];
    }
    case 'degenerate-planar':
      return fan(3, Math.PI);
    case 'conical':
      return fan(4, 2 * Math.PI).map((flat) => raised(flat, Math.PI / 2 - anchoring.angle));
    case 'patterned':
      return nearby ? [nearby] : [];
    default:
      return [];
  }
}

/** As few places on the fluid's part of a face as will show its condition. A pattern needs more. */
function markedPoints({ frame: { grid }, solids }: Subject, { axis, side, condition }: Face): Vec3[] {
  const isPatterned = condition.kind === 'wall' && condition.anchoring.kind === 'patterned';
  const inFluid = (count: number): Vec3[] =>
    latticeOn(grid, { axis, at: side < 0 ? 0 : grid.cells[axis] }, count).points.filter(
      (point) => !solids?.owner[cellAt(grid, point)],
    );
  return (
    (isPatterned ? [5] : condition.kind === 'wall' ? [2, 3, 5] : [4, 5])
      .map(inFluid)
      .find((points) => points.length > 0) ?? []
  );
}

function addMarks(marks: MeshBuilder, subject: Subject, face: Face): void {
  const { frame } = subject;
  const { axis, side, condition } = face;
  const { grid } = frame;
  const size = Math.max(...grid.cells) / 24;
  const inward = vec3((a) => (a === axis ? -side : 0));
  const tangents = axesAlong(axis).map((along) => vec3((a) => (a === along ? 1 : 0)));
  for (const point of markedPoints(subject, face)) {
    if (condition.kind !== 'wall') {
      const flow = scale(inward, condition.kind === 'inlet' ? 1 : -1);
      marks.arrow(add(point, scale(inward, -size)), flow, 1.8 * size, TINTS[condition.kind]);
      continue;
    }
    const at = 3 * cellAt(grid, point);
    const nearby = frame.fields.director && vec3((a) => frame.fields.director.data[at + a]);
    for (const easy of easyAxes(condition.anchoring, inward, tangents, nearby)) {
      marks.rod(add(point, scale(easy, (size / 2) * Math.sign(dot(easy, inward)))), easy, size, size / 13, EASY_AXIS);
    }
    if (length(condition.velocity) > 0) {
      marks.arrow(add(point, scale(inward, -size / 2)), normalise(condition.velocity), 1.8 * size, SLIDING);
    }
  }
}

function corners({ cells }: Grid, { axis, side }: Face): Vec3[] {
  const [across, up] = axesAlong(axis).map((a) => cells[a]);
  const corner = (u: number, v: number): Vec3 => planePoint(axis, side < 0 ? 0 : cells[axis], u, v);
  return [corner(0, 0), corner(across, 0), corner(across, up), corner(0, up)];
}

/** Each face as a tinted pane; with `marked`, also rods along its easy axes and arrows for its motion or flow. */
export function wallMeshes(subject: Subject, boundaries: Boundaries, marked: boolean): Mesh[] {
  const [panes, marks] = [new MeshBuilder(), new MeshBuilder()];
  for (const face of facesOf(boundaries)) {
    panes.quad(corners(subject.frame.grid, face), TINTS[face.condition.kind]);
    if (marked) addMarks(marks, subject, face);
  }
  return [panes.build('walls', 'glass'), marks.build('wall marks', 'glossy')];
}

/** In a slice, the walls that the plane cuts, as bars just outside the box. */
export function wallBars({ cells }: Grid, boundaries: Boundaries, plane: Plane): Mesh {
  const bars = new MeshBuilder();
  const [across, up] = axesAlong(plane.axis);
  const thickness = Math.max(cells[across], cells[up]) / 90;
  for (const { axis, side, condition } of facesOf(boundaries)) {
    if (axis === plane.axis || condition.kind !== 'wall') continue;
    const span = (along: number): number[] =>
      along !== axis ? [0, cells[along]] : side < 0 ? [-thickness, 0] : [cells[axis], cells[axis] + thickness];
    const [left, right] = span(across);
    const [bottom, top] = span(up);
    const corner = (u: number, v: number): Vec3 => planePoint(plane.axis, plane.at, u, v);
    bars.quad([corner(left, bottom), corner(right, bottom), corner(right, top), corner(left, top)], SOLID_COLOUR);
  }
  return bars.build('wall bars', 'matt');
}

/** What lights up when the wall of that key is selected: a face of the box, or the channel. */
export function selectedWall({ frame, boundaries, solids }: Subject, selected: string | undefined): Mesh[] {
  const channel = solids?.meshes.find(({ name }) => name === 'channel');
  // The copy has arrays of its own, since those of a scene are handed over to the page.
  if (channel && selected === 'geometry.channel')
    return [{ ...structuredClone(channel), name: 'selected wall', look: 'highlight' }];
  const face = boundaries && facesOf(boundaries).find(({ path }) => path === selected);
  if (!face) return [];
  const pane = new MeshBuilder();
  pane.quad(corners(frame.grid, face), SLIDING);
  return [pane.build('selected wall', 'highlight')];
}

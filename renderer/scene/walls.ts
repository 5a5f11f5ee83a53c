import type { Grid } from '../../shared/core/grid';
import { cellAt } from '../../shared/core/sampler';
import { add, axesAlong, dot, length, normalise, scale, subtract, type Vec3, vec3 } from '../../shared/core/vector';
import type { Rgb } from '../../shared/drawing/colour-maps';
import { planePoint } from '../../shared/drawing/plane';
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

function addMarks(marks: MeshBuilder, { frame, solids }: Subject, { axis, side, condition }: Face): void {
  const { grid } = frame;
  const size = Math.max(...grid.cells) / 24;
  const inward = vec3((a) => (a === axis ? -side : 0));
  const tangents = axesAlong(axis).map((along) => vec3((a) => (a === along ? 1 : 0)));
  const { points } = latticeOn(grid, { axis, at: side < 0 ? 0 : grid.cells[axis] }, 5);
  for (const point of points.filter((candidate) => !solids?.owner[cellAt(grid, candidate)])) {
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

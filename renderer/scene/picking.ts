import type { Grid } from '../../shared/core/grid';
import { cellAt } from '../../shared/core/sampler';
import { AXES, AXIS_NAMES, type Axis, add, scale, type Vec3 } from '../../shared/core/vector';
import { fieldChoices } from '../../shared/drawing/field-parts';
import { unitIn } from '../../shared/drawing/units';
import type { Subject } from './scene';

/** A line of sight, in cells. */
export interface Ray {
  readonly origin: Vec3;
  readonly direction: Vec3;
}

interface Crossing {
  readonly along: number;
  readonly axis: Axis;
  readonly side: 'low' | 'high';
}

function crossings({ cells }: Grid, { origin, direction }: Ray): [entry: Crossing, exit: Crossing] | undefined {
  const pairs = AXES.map((axis) => {
    const low: Crossing = { along: -origin[axis] / direction[axis], axis, side: 'low' };
    const high: Crossing = { along: (cells[axis] - origin[axis]) / direction[axis], axis, side: 'high' };
    return low.along < high.along ? [low, high] : [high, low];
  });
  const entry = pairs.map(([near]) => near).reduce((a, b) => (b.along > a.along ? b : a));
  const exit = pairs.map(([, far]) => far).reduce((a, b) => (b.along < a.along ? b : a));
  return entry.along < exit.along ? [entry, exit] : undefined;
}

/** The scenario key of what a ray meets: an obstacle if there is one, else the channel or the face that it enters by. */
export function pick({ frame: { grid }, solids }: Subject, ray: Ray): string | undefined {
  const through = crossings(grid, ray);
  if (!through) return undefined;
  let channel: string | undefined;
  for (let along = through[0].along; solids && along < through[1].along; along += 0.5) {
    const part = solids.parts[solids.owner[cellAt(grid, add(ray.origin, scale(ray.direction, along)))] - 1];
    if (part && !part.encloses) return part.path;
    channel ??= part?.path;
  }
  if (channel) return channel;
  const face = through.find(({ axis }) => !grid.periodic[axis]);
  return face ? `boundaries.${AXIS_NAMES[face.axis]}.${face.side}` : `boundaries.${AXIS_NAMES[through[0].axis]}`;
}

export interface Reading {
  readonly label: string;
  readonly unit: string;
  readonly values: readonly number[];
}

/** Every field in the cell that holds a point; nothing inside a solid. */
export function probe(subject: Subject, point: Vec3): Reading[] {
  const cell = cellAt(subject.frame.grid, point);
  if (subject.solids?.owner[cell]) return [];
  return fieldChoices(subject).map(({ quantity: { name, label, unit } }) => {
    const { components, data } = subject.frame.fields[name];
    const values = Array.from(data.subarray(components * cell, components * (cell + 1)));
    return { label, unit: unitIn(unit, subject.reduced), values };
  });
}

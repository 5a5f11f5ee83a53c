import { boxSize } from '../core/box';
import { InputError } from '../core/errors';
import type { Frame, Profile, Quantity } from '../core/frame';
import type { Grid } from '../core/grid';
import { sampler } from '../core/sampler';
import { AXES, add, length, scale, subtract, type Vec3, vec3 } from '../core/vector';
import type { AnalysisSettings } from '../scenario/analysis';
import { formatPosition } from '../scenario/formula';

/** A field's components at any position in the box; zeros inside a solid. */
function positionSampler({ grid, fields }: Pick<Frame, 'grid' | 'fields'>, name: string): (position: Vec3) => number[] {
  const sample = sampler(grid, fields[name], { skip: fields.solid?.data, director: name === 'director', missing: 0 });
  return (position) => Array.from(sample(vec3((axis) => position[axis] / grid.spacing)));
}

export const sampleField = (frame: Frame, name: string, position: Vec3): number[] =>
  positionSampler(frame, name)(position);

/** One number that is read from a field's components. */
interface Reading {
  readonly key: string;
  readonly label: string;
  readonly unit: string;
  readonly read: (components: readonly number[]) => number;
}

/** A field that can be probed: its label and SI unit. */
export type FieldNames = Readonly<Record<string, { readonly label: string; readonly unit: string }>>;

function readingsOf(frame: Frame, name: string, names: FieldNames): Reading[] {
  const field = frame.fields[name];
  if (!field) return [];
  const { label, unit } = names[name];
  const key = name[0].toUpperCase() + name.slice(1);
  if (field.components === 1) return [{ key, label, unit, read: ([value]) => value }];
  const readings = Array.from({ length: field.components }, (_, at): Reading => {
    const suffix = field.components === 3 ? 'xyz'[at] : String(at + 1);
    return { key: key + suffix.toUpperCase(), label: `${label} ${suffix}`, unit, read: (values) => values[at] };
  });
  if (name !== 'director') return readings;
  const tilt = ([x, y, z]: readonly number[]): number => Math.atan2(Math.abs(z), Math.hypot(x, y));
  return [...readings, { key: 'Tilt', label: 'tilt', unit: 'rad', read: tilt }];
}

/** Throws an InputError for each point that lies beyond a face that is not periodic. */
export function checkSamplePoints({ probes, profiles }: AnalysisSettings, grid: Grid, reduced = false): void {
  const box = boxSize(grid);
  const points = [
    ...probes.map(({ position }, index) => ({ path: `analysis.probes[${index}].position`, point: position })),
    ...profiles.flatMap((line, index) =>
      (['from', 'to'] as const).map((end) => ({ path: `analysis.profiles[${index}].${end}`, point: line[end] })),
    ),
  ];
  const problems = points
    .filter(({ point }) =>
      AXES.some((axis) => !grid.periodic[axis] && Math.abs(point[axis] / box[axis] - 0.5) > 0.500001),
    )
    .map(({ path, point }) => ({
      path,
      message: `${formatPosition(point, reduced)} is outside the box. Keep it between the origin and ${formatPosition(box, reduced)}.`,
    }));
  if (problems.length > 0) throw new InputError(problems);
}

export function readProbes(
  frame: Frame,
  { probes }: AnalysisSettings,
  names: FieldNames,
  reduced = false,
): [Quantity, number][] {
  return probes.flatMap(({ field, position }, index) =>
    readingsOf(frame, field, names).map(({ key, label, unit, read }): [Quantity, number] => [
      {
        name: `probe${index + 1}${key}`,
        label: `Probe ${index + 1}: ${label}`,
        unit,
        meaning: `The ${label} at ${formatPosition(position, reduced)}.`,
        kind: 'series',
      },
      read(sampleField(frame, field, position)),
    ]),
  );
}

export function readProfiles(frame: Frame, { profiles }: AnalysisSettings, names: FieldNames): Profile[] {
  return profiles.flatMap(({ field, from, to, samples }, index) => {
    if (!frame.fields[field]) return [];
    const line = subtract(to, from);
    const count = samples ?? Math.min(10_000, Math.max(2, Math.round(length(line) / frame.grid.spacing) + 1));
    const shares = Array.from({ length: count }, (_, at) => at / (count - 1));
    const sample = positionSampler(frame, field);
    const values = shares.map((share) => sample(add(from, scale(line, share))));
    const distance = shares.map((share) => share * length(line));
    return readingsOf(frame, field, names).map(({ label, unit, read }) => ({
      name: `Line ${index + 1}: ${label}`,
      unit,
      distance,
      values: values.map(read),
    }));
  });
}

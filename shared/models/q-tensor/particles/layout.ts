import { boxSize } from '../../../core/box';
import { InputError } from '../../../core/errors';
import type { Grid } from '../../../core/grid';
import { AXES, type Axis, type Vec3, vec3 } from '../../../core/vector';
import { compileFormula } from '../../../scenario/formula';
import type { ParticleScheme } from './scheme';

/** Where the particles lie along one axis, before any is moved. Walls carry the first and the last. */
export interface Row {
  readonly places: Float64Array;
  /** The mean distance to the neighbours of each. */
  readonly spacings: Float64Array;
}

/** The rows that a cloud starts from. Nothing varies along an axis that is periodic and one cell long. */
export interface Layout {
  readonly grid: Grid;
  readonly axes: readonly Axis[];
  readonly rows: readonly Row[];
}

const FEWEST_INTERVALS = 4;
const SAMPLES_PER_INTERVAL = 16;
/** With a more abrupt change the kernel of a fine particle sees too little of its coarse side. */
const STEEPEST_GROWTH = 1.6;

export const varyingAxes = ({ cells, periodic }: Grid): Axis[] =>
  AXES.filter((axis) => cells[axis] > 1 || !periodic[axis]);

/** How many particles there are along each axis. */
export function countsOf(grid: Grid, { cellsPerParticle }: ParticleScheme): Vec3 {
  const axes = varyingAxes(grid);
  return vec3((axis) => {
    if (!axes.includes(axis)) return 1;
    return (
      Math.max(FEWEST_INTERVALS, Math.round(grid.cells[axis] / cellsPerParticle[axis])) + Number(!grid.periodic[axis])
    );
  });
}

/** The ends of intervals whose lengths follow `relative`. */
function equidistribute(relative: (place: number) => number, size: number, intervals: number): Float64Array {
  const samples = SAMPLES_PER_INTERVAL * intervals;
  const passed = new Float64Array(samples + 1);
  for (let i = 0; i < samples; i++) passed[i + 1] = passed[i] + 1 / relative(((i + 0.5) * size) / samples);
  let at = 0;
  return Float64Array.from({ length: intervals + 1 }, (_, end) => {
    const goal = (passed[samples] * end) / intervals;
    while (at < samples - 1 && passed[at + 1] < goal) at++;
    return ((at + (goal - passed[at]) / (passed[at + 1] - passed[at])) * size) / samples;
  });
}

function rowOf(grid: Grid, axis: Axis, count: number, grading: number | string, reduced: boolean): Row {
  const box = boxSize(grid);
  if (count === 1) return { places: Float64Array.of(box[axis] / 2), spacings: Float64Array.of(box[axis]) };
  const path = `scheme.grading[${axis}]`;
  const formula = compileFormula(grading, path, box, reduced);
  const relative = (place: number): number => {
    const value = formula(vec3((a) => (a === axis ? place : box[a] / 2)));
    if (value > 0) return value;
    const where = `${Math.round((100 * place) / box[axis])}% of the way along`;
    throw InputError.at(path, `It is ${Number(value.toPrecision(3))} at ${where}. Keep this distance positive.`);
  };
  const periodic = grid.periodic[axis];
  const intervals = periodic ? count : count - 1;
  const ends = equidistribute(relative, box[axis], intervals);
  const lengthOf = (interval: number): number => {
    const at = periodic ? (interval + intervals) % intervals : Math.max(0, Math.min(intervals - 1, interval));
    return ends[at + 1] - ends[at];
  };
  const places = ends.slice(0, count);
  const spacings = places.map((_, at) => {
    const [before, after] = [lengthOf(at - 1), lengthOf(at)];
    const growth = Math.max(before / after, after / before);
    if (growth <= STEEPEST_GROWTH) return (before + after) / 2;
    const cause = `The distance changes by a factor of ${growth.toFixed(1)} from one particle to the next`;
    throw InputError.at(
      path,
      `${cause}, and the limit is ${STEEPEST_GROWTH}. Grade more gently, or use more particles.`,
    );
  });
  return { places, spacings };
}

/** Throws an InputError for a grading that is not positive, or too abrupt. */
export function layoutOf(grid: Grid, scheme: ParticleScheme, reduced: boolean): Layout {
  const counts = countsOf(grid, scheme);
  const rows = AXES.map((axis) => rowOf(grid, axis, counts[axis], scheme.grading[axis], reduced));
  return { grid, axes: varyingAxes(grid), rows };
}

import { RunError } from '../../core/errors';
import type { Frame } from '../../core/frame';
import { spacingRemedy } from '../../solvers/lattice/cell-reynolds';
import type { Engine } from './engine';

/** In cells per flow step: close to the speed of sound, where the lattice means nothing. */
const FASTEST_FLOW = 0.4;
/** An unstable director stays of unit length, but its predictor and corrector keep disagreeing by this much or more. */
const WIDEST_DISAGREEMENT = 0.02;

/** False if any value is NaN. */
function isWithin(values: Float32Array | Float64Array, bound: number): boolean {
  for (let at = 0; at < values.length; at++) if (!(Math.abs(values[at]) <= bound)) return false;
  return true;
}

/** NaN if any difference is. */
function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let largest = 0;
  for (let at = 0; at < a.length; at++) largest = Math.max(largest, Math.abs(a[at] - b[at]));
  return largest;
}

/** Throws a RunError if the frame shows that the run has diverged. `lastGood` is the time of the frame before. */
export async function checkForDivergence(engine: Engine, frame: Frame, lastGood: number): Promise<void> {
  const { plan, program, fields, scenario } = engine;
  const { units, unstable, long } = plan.steps;
  const flowIsSound = isWithin(frame.fields.velocity.data, long ? Number.MAX_VALUE : FASTEST_FLOW * units.speed);
  const oscillates =
    unstable &&
    frame.time > 0 &&
    largestDifference(frame.fields.director.data, await program.read(fields.prediction)) > WIDEST_DISAGREEMENT;
  if (flowIsSound && !oscillates && Number.isFinite(frame.values.energy)) return;

  const compression = plan.figures.find(({ name }) => name === 'timeCompression')?.value;
  const seconds = (time: number): string => `${Number(time.toPrecision(4))} s`;
  const { timeCompression, directorInterval, latticeViscosity } = scenario.numerics;
  let remedy = 'Weaken the drive, or use a finer grid.spacing.';
  if (timeCompression || directorInterval || latticeViscosity) {
    remedy = 'Lower numerics.timeCompression, or remove the numerics block so that the planner picks the steps.';
  } else if (compression && compression > 4 && !long) {
    remedy = `Set numerics.timeCompression to ${Number((compression / 4).toPrecision(2))} and numerics.directorInterval to 4, or use a finer grid.spacing.`;
  }
  throw new RunError(
    `The run diverged between t = ${seconds(lastGood)} and t = ${seconds(frame.time)}. ${spacingRemedy(plan.warnings) ?? remedy}`,
  );
}

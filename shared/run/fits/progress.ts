import { z } from 'zod';
import { curveSchema } from './curve';
import type { Fit } from './fit';
import type { Point } from './parameters';

const point = z.array(z.number());

const trialSchema = z.union([z.object({ point, curve: curveSchema }), z.object({ point, error: z.string() })]);

/** Where a search stands. It is plain JSON, and the search goes on from it without repeating a run. */
export const fitProgressSchema = z.object({
  /** `stalled` and `unsettled` searches ended without reaching a minimum: no step helped, or the steps ran out. */
  status: z.enum(['searching', 'converged', 'stalled', 'unsettled']),
  /** The best so far. */
  point,
  damping: z.number(),
  steps: z.int().min(0),
  runs: z.int().min(0),
  /** The runs at that point and since it was reached. */
  trials: z.array(trialSchema),
  /** The run at the minimum on a grid that is finer by a factor, or why there is none. */
  finer: z.union([z.object({ factor: z.number(), curve: curveSchema }), z.object({ error: z.string() })]).optional(),
});

export type Trial = z.output<typeof trialSchema>;
export type FitProgress = z.output<typeof fitProgressSchema>;

export const LEAST_DAMPING = 1e-5;

export function startOf({ parameters }: Fit): FitProgress {
  return { status: 'searching', point: parameters.map(() => 0), damping: 0.01, steps: 0, runs: 0, trials: [] };
}

/** Points this close are one: a search that is resumed on another machine may round differently. */
const SAME_PLACE = 1e-10;

export const trialAt = ({ trials }: FitProgress, wanted: Point): Trial | undefined =>
  trials.find((trial) => trial.point.every((place, at) => Math.abs(place - wanted[at]) < SAME_PLACE));

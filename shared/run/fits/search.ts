import { InputError, RunError } from '../../core/errors';
import type { ScenarioDocument } from '../../scenario/document';
import { finerGrids } from '../sweeps/convergence';
import { failedPoint } from '../sweeps/result';
import { type Curve, matchOf } from './curve';
import type { Fit } from './fit';
import { type Point, strideOf, withParameters } from './parameters';
import { type FitProgress, LEAST_DAMPING, startOf, type Trial, trialAt } from './progress';
import { neighboursOf, promisedGain, type Sensitivity, sensitivityAt, stepOf } from './sensitivity';

/** Runs a scenario and gives the fit's output. It throws if the run fails or is stopped. */
export type Trace = (document: ScenarioDocument) => Promise<Curve>;

export interface SearchTask {
  readonly signal?: AbortSignal;
  /** Where an earlier search of the same fit stopped. */
  readonly from?: FitProgress;
  /** Called after each run and at the end. The search waits for it. */
  readonly onProgress?: (progress: FitProgress) => void | Promise<void>;
}

const MOST_STEPS = 40;
const MOST_DAMPING = 1e3;
/** No step changes a value by more than this share of its stride, which for a positive one is a factor of two. */
const LONGEST_STEP = 0.7;
/** The search has arrived if the minimum lies within so many standard errors, or this share of each value. */
const ARRIVAL = { errors: 0.1, share: 3e-4 };
/** Where the roughness of the runs lets no step help, it has arrived within these instead. */
const ROUGH_ARRIVAL = { errors: 1, share: 3e-3 };

function lengthOf({ parameters }: Fit, point: Point, step: readonly number[]): number {
  return Math.max(...step.map((move, at) => Math.abs(move) / strideOf(parameters[at], point[at])));
}

class Search {
  constructor(
    private readonly fit: Fit,
    private readonly trace: Trace,
    private readonly task: SearchTask,
    public progress: FitProgress,
  ) {}

  /** Takes one step, or ends the search. */
  async advance(): Promise<void> {
    const { fit } = this;
    const { point, steps } = this.progress;
    await this.attempt(point);
    for (const [at, { key }] of fit.parameters.entries()) {
      const sides = [];
      for (const neighbour of neighboursOf(fit, point, at)) sides.push(await this.attempt(neighbour));
      const errors = sides.flatMap((side) => ('error' in side ? [side.error] : []));
      if (errors.length === sides.length)
        throw new RunError(`The run fails if ${key} changes either way. ${errors[0]}`);
    }
    const sensitivity = sensitivityAt(fit, this.progress);
    if (!sensitivity) throw InputError.at('', 'The saved state of this fit is damaged. Start it afresh.');
    if (this.hasArrived(sensitivity, ARRIVAL)) return this.conclude();
    if (steps >= MOST_STEPS) return this.update({ status: 'unsettled' });
    for (let { damping } = this.progress; damping <= MOST_DAMPING; damping = Math.max(0.1, 10 * damping)) {
      const step = stepOf(sensitivity, damping);
      const share = Math.min(1, LONGEST_STEP / lengthOf(fit, point, step));
      const trial = await this.attempt(point.map((place, at) => place + share * step[at]));
      if ('curve' in trial && matchOf(fit, trial.curve).cost < sensitivity.match.cost) {
        const eased = Math.max(LEAST_DAMPING, damping / 10);
        return this.update({ point: trial.point, damping: eased, steps: steps + 1, trials: [trial] });
      }
      if (this.hasArrived(sensitivity, ROUGH_ARRIVAL)) return this.conclude();
    }
    return this.update({ status: 'stalled' });
  }

  /** Ends the search at a minimum, with a run there on a finer grid if that is wanted. */
  private async conclude(): Promise<void> {
    const { document, parameters, gridCheck } = this.fit;
    const { point, runs } = this.progress;
    const refined = gridCheck ? finerGrids(withParameters(document, parameters, point), 2).at(0) : undefined;
    if (!refined) return this.update({ status: 'converged' });
    this.task.signal?.throwIfAborted();
    const outcome = await this.trace(refined.document).then(
      (curve) => ({ factor: Number(refined.values[0]), curve }),
      (error: unknown) => ({ error: this.failureOf(error) }),
    );
    return this.update({ status: 'converged', finer: outcome, runs: runs + 1 });
  }

  /** The message of a run that failed by its own fault. Other errors are thrown on, as is one in the first run. */
  private failureOf(error: unknown): string {
    const failure = this.progress.runs > 0 && !this.task.signal?.aborted ? failedPoint(error) : undefined;
    if (failure?.status !== 'failed') throw error;
    return failure.error;
  }

  private hasArrived(sensitivity: Sensitivity, { errors, share }: typeof ARRIVAL): boolean {
    const variance = sensitivity.match.cost / this.fit.degreesOfFreedom;
    return (
      promisedGain(sensitivity) <= errors ** 2 * variance ||
      lengthOf(this.fit, this.progress.point, stepOf(sensitivity, 0)) < share
    );
  }

  /** Runs a point unless it has been run. */
  private async attempt(wanted: Point): Promise<Trial> {
    const known = trialAt(this.progress, wanted);
    if (known) return known;
    const { signal } = this.task;
    signal?.throwIfAborted();
    const point = [...wanted];
    const trial = await this.trace(withParameters(this.fit.document, this.fit.parameters, point)).then(
      (curve): Trial => ({ point, curve }),
      (error: unknown): Trial => ({ point, error: this.failureOf(error) }),
    );
    await this.update({ runs: this.progress.runs + 1, trials: [...this.progress.trials, trial] });
    return trial;
  }

  private async update(change: Partial<FitProgress>): Promise<void> {
    this.progress = { ...this.progress, ...change };
    await this.task.onProgress?.(this.progress);
  }
}

/** Searches for the least squares by Levenberg and Marquardt's method. If the signal fires, it gives where it stands. */
export async function searchFit(fit: Fit, trace: Trace, task: SearchTask = {}): Promise<FitProgress> {
  const search = new Search(fit, trace, task, task.from ?? startOf(fit));
  try {
    while (search.progress.status === 'searching') await search.advance();
  } catch (error) {
    if (!task.signal?.aborted || error !== task.signal.reason) throw error;
  }
  return search.progress;
}

import type { ComputeOptions } from '../compute/platform';
import type { Assets } from '../core/assets';
import type { ScenarioDocument } from '../scenario/document';
import type { ResumePoint } from './run';

/** All that a solver, here or in another thread, needs for `Run.open`. */
export interface Job {
  readonly runId: string;
  /** Goes with all that the solver sends back, so that one which has been replaced can write nothing more. */
  readonly ticket: string;
  readonly document: ScenarioDocument;
  readonly compute: ComputeOptions;
  readonly assets: Assets;
  readonly resume?: ResumePoint;
}

/** How a stretch of a run ended. `interrupted` is for a lost device or window, after which the run can go on. */
export type Outcome =
  { readonly status: 'finished' | 'paused' | 'interrupted' } | { readonly status: 'failed'; readonly error: string };

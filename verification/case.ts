import type { ComputeOptions } from '../shared/compute/platform';
import type { Assets } from '../shared/core/assets';
import type { Analysis, Frame } from '../shared/core/frame';
import type { Checkpoint, Plan } from '../shared/solvers/model';

/** One number set against its reference. It passes when |measured − expected| ≤ tolerance. */
export interface Check {
  readonly quantity: string;
  readonly measured: number;
  readonly expected: number;
  /** Absolute. */
  readonly tolerance: number;
  readonly source: 'paper' | 'closed form' | 'independent computation';
  /** Why this result is known to disagree with its source. It is then reported, and does not fail the run. */
  readonly knownDifference?: string;
}

export interface CaseRun {
  readonly plan: Plan;
  readonly steps: Readonly<Record<string, number>>;
  /** One for each frame, from t = 0. */
  readonly analyses: readonly Analysis[];
  readonly first: Frame;
  readonly last: Frame;
  /** The solver's own state at the end, for values that frames only interpolate. */
  readonly arrays: Checkpoint['arrays'];
}

export interface SimulateOptions {
  /** Overrides what the user chose, for cases that need a certain backend or precision. */
  readonly compute?: Partial<ComputeOptions>;
  readonly assets?: Assets;
  readonly onFrame?: (frame: Frame) => void;
}

/** Runs a scenario, written as a user would write it, by the path that `mesogen run` takes. */
export type Simulate = (scenario: unknown, options?: SimulateOptions) => Promise<CaseRun>;

export interface VerifyCase {
  /** `author/topic` where there is a paper, else `subject/topic`. */
  readonly name: string;
  /** Quick cases take a few seconds at most, and run with the tests. */
  readonly quick: boolean;
  run(simulate: Simulate): Promise<readonly Check[]>;
}

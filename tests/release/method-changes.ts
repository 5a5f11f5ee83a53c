/**
 * THE ONE PLACE where a fixture may be held to less than round-off. An entry is for a deliberate change of method that
 * moves its numbers. No other change may add one, or widen one.
 */
export const METHOD_CHANGES: readonly MethodChange[] = [];

export interface MethodChange {
  /** Such as `e8ebd96/ericksen-leslie-stopped`, or `e8ebd96/sweep`. */
  readonly fixture: string;
  /** `rerun` starts from the scenario, and `resume` from a released checkpoint. */
  readonly checks: readonly ('rerun' | 'resume')[];
  /** The share of a value's scale by which it may differ. */
  readonly tolerance: number;
  /** What describes the method and not the result, such as `summary.steps` and `summary.plan`. */
  readonly notCompared?: readonly string[];
  /** What changed, why the new numbers are at least as good, and the difference that was measured. */
  readonly reason: string;
}

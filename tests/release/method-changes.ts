/**
 * THE ONE PLACE where a fixture may be held to less than round-off. An entry is for a deliberate change of method that
 * moves its numbers. No other change may add one, or widen one.
 */
export const METHOD_CHANGES: readonly MethodChange[] = [
  longSteps(
    'ericksen-leslie',
    0.01,
    'The velocity moved by 0.86%; its mean is now 0.06% from that at a fortieth of the step, and was 0.24%.',
  ),
  longSteps('ericksen-leslie-stopped', 1e-3, 'The orientation moved by 0.06%, and the velocity by 0.05%.'),
  longSteps(
    'q-tensor-finite-difference',
    0.03,
    'The velocity moved by 2.4%; its mean is now 0.17% from that at a fortieth of the step, and was 2%.',
  ),
  longSteps(
    'q-tensor-stopped',
    6e-3,
    'The velocity moved by 0.43%, which is the error of the new steps at standard accuracy.',
  ),
  longSteps(
    'ericksen-leslie-skyrmion',
    3e-4,
    'With no wall, the whole fluid used to drift at a speed that depended on the step. It now stays at rest on average.',
    ['summary.flow', 'state.velocity', 'summary.solitons[0].displacement', 'summary.solitons[0].speed'],
  ),
];

function longSteps(run: string, tolerance: number, measured: string, corrected: readonly string[] = []): MethodChange {
  return {
    fixture: `e8ebd96/${run}`,
    checks: ['rerun', 'resume'],
    tolerance,
    notCompared: ['summary.steps', 'summary.plan', ...corrected],
    reason: `Long steps without inertia replace fixed steps with exaggerated inertia. ${measured}`,
  };
}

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

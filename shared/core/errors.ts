/** Something wrong or doubtful in what the user supplied. */
export interface Problem {
  /** Where: a scenario key such as `material.k11`, a flag or a file name. */
  readonly path: string;
  /** The cause, then the remedy. */
  readonly message: string;
}

export function formatProblem({ path, message }: Problem): string {
  return path === '' ? message : `${path}: ${message}`;
}

/** Input that cannot be used. The command line exits with 2. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly problems: readonly Problem[]) {
    super(problems.map(formatProblem).join('\n'));
  }

  static at(path: string, message: string): InputError {
    return new InputError([{ path, message }]);
  }
}

/** A run that diverged or failed to converge. The message says when, and what to change. The command line exits with 1. */
export class RunError extends Error {
  override readonly name = 'RunError';
}

/** A step that could not be taken. The state from before it is whole, and can be saved. */
export class StepFailure extends RunError {}

/** The GPU went away in mid-run. The run can go on from its last checkpoint. */
export class DeviceLostError extends Error {
  override readonly name = 'DeviceLostError';
}

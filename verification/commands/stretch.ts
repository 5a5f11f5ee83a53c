import type { TimedCommand } from '../benchmark';

/** The later half of a run, which leaves out its start-up, its settling and its first short steps. */
export interface Stretch {
  /** Wall seconds of stepping and of reading frames. */
  readonly seconds: number;
  readonly simulatedSeconds: number;
  readonly steps: number;
}

export function laterHalf({ frames }: TimedCommand): Stretch {
  const middle = frames[(frames.length - 1) >> 1];
  const last = frames[frames.length - 1];
  return {
    seconds: last.wallSeconds - middle.wallSeconds,
    simulatedSeconds: last.analysis.time - middle.analysis.time,
    steps: last.steps.director - middle.steps.director,
  };
}

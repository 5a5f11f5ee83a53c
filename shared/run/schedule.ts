import type { BaseScenario } from '../scenario/base';

type Schedule = BaseScenario['run'];

export const DEFAULT_CHECKPOINT_SECONDS = 30;
export const MAX_CHECKPOINTS = 8;

/** Times closer than this share of a frame interval count as equal. */
const SLACK = 1e-6;

export const frameInterval = ({ duration, frames }: Schedule): number => duration / frames;

export const isAtOrBefore = (schedule: Schedule, time: number, limit: number): boolean =>
  time <= limit + SLACK * frameInterval(schedule);

/** When the first frame later than `time` is due, or undefined if the run ends before then. */
export function frameTimeAfter(schedule: Schedule, time: number): number | undefined {
  if (schedule.duration === 0) return undefined;
  const next = Math.floor(time / frameInterval(schedule) + SLACK) + 1;
  return next <= schedule.frames ? (schedule.duration * next) / schedule.frames : undefined;
}

/** A schedule that reaches at least `duration` and keeps the interval, so that the step sizes stay too. */
export function extendedSchedule(schedule: Schedule, duration: number): Schedule {
  if (schedule.duration === 0) return { ...schedule, duration };
  const frames = Math.ceil(duration / frameInterval(schedule) - SLACK);
  return { duration: Number((frames * frameInterval(schedule)).toPrecision(15)), frames };
}

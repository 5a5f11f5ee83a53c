import type { ComputeOptions, Platform } from '../compute/platform';
import type { Analysis } from '../models/frame';
import type { Simulate } from '../verify/case';
import { drive } from './drive';
import { type FrameRecord, Run } from './run';

/** Runs scenarios to their end in memory, as verification cases need. */
export function simulateOn(platform: Platform, compute: ComputeOptions): Simulate {
  return async (document, options = {}) => {
    const context = { platform, compute: { ...compute, ...options.compute }, assets: options.assets ?? new Map() };
    const run = await Run.open(document, context);
    try {
      const analyses: Analysis[] = [];
      const ends: FrameRecord[] = [];
      await drive(run, {
        onFrame(record) {
          ends[0] ??= record;
          ends[1] = record;
          analyses.push(record.analysis);
          options.onFrame?.(record.frame);
        },
      });
      const arrays = (await run.save())?.checkpoint.arrays ?? {};
      return { plan: run.plan, steps: ends[1].steps, analyses, first: ends[0].frame, last: ends[1].frame, arrays };
    } finally {
      run.dispose();
    }
  };
}

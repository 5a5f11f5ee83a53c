import type { ComputeOptions, Platform } from '../shared/compute/platform';
import type { Analysis } from '../shared/core/frame';
import { drive } from '../shared/run/drive';
import { type FrameRecord, Run } from '../shared/run/run';
import type { Simulate } from './case';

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

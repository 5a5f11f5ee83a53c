import { DeviceLostError } from '../core/errors';
import type { ComputeOptions, Platform } from './platform';

const MOST_LOSSES = 3;

/**
 * Tries again when the GPU is lost. Under `auto`, the last try is on a platform whose GPU refuses and says why, so
 * that it takes the CPU.
 */
export async function outlastingLostGpu<Result>(
  platform: Platform,
  { backend }: Pick<ComputeOptions, 'backend'>,
  attempt: (platform: Platform) => Promise<Result>,
  onLost?: (error: DeviceLostError) => void,
): Promise<Result> {
  let next = platform;
  for (let losses = 1; ; losses++) {
    try {
      return await attempt(next);
    } catch (error) {
      if (!(error instanceof DeviceLostError) || losses > MOST_LOSSES) throw error;
      if (losses === MOST_LOSSES && backend === 'auto') {
        const refusal = new Error(`It failed ${losses} times in this run. ${error.message}`);
        next = { ...platform, gpu: () => Promise.reject(refusal) };
      }
      onLost?.(error);
    }
  }
}

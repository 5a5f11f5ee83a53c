import type { ComputeOptions } from '../compute/platform';
import { InputError, type Problem } from '../core/errors';
import type { BaseScenario } from '../scenario/base';
import { fitStep } from './fit-step';

const MOST_STEPS = 1e9;
const MOST_BYTES = 3 * 2 ** 30;

/** The longest step, up to the one asked for at `path`, that lands on every frame. */
export function stepFor({ run }: BaseScenario, asked: number, path: string): number {
  const step = fitStep(asked, run.duration / run.frames);
  if (run.duration / step <= MOST_STEPS) return step;
  throw InputError.at(path, `This would take over ${MOST_STEPS} steps. Lengthen the step or shorten the run.`);
}

export function checkMemory(bytes: number): number {
  if (bytes <= MOST_BYTES) return bytes;
  const [needed, most] = [bytes, MOST_BYTES].map((size) => Number((size / 2 ** 30).toPrecision(2)));
  throw InputError.at('grid.cells', `This grid needs ${needed} GiB, and the limit is ${most} GiB. Use fewer cells.`);
}

export function backendWarnings({ backend }: ComputeOptions): Problem[] {
  const message = 'This model has no GPU kernels, so it runs on the CPU, in f64.';
  return backend === 'gpu' ? [{ path: 'model', message }] : [];
}

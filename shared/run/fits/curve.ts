import { z } from 'zod';
import type { Fit } from './fit';

/** The output at each frame of one run. */
export const curveSchema = z.object({ times: z.array(z.number()), values: z.array(z.number()) });
export type Curve = z.output<typeof curveSchema>;

/** The curve at rising times, by the cubic through the four nearest frames. A run that settled early holds its last value. */
export function curveAt({ times, values }: Curve, wanted: readonly number[]): number[] {
  const last = times.length - 1;
  let next = 0;
  return wanted.map((time) => {
    if (time >= times[last]) return values[last];
    while (times[next] <= time) next++;
    const first = Math.max(0, Math.min(next - 2, last - 3));
    const end = Math.min(last, first + 3);
    let sum = 0;
    for (let node = first; node <= end; node++) {
      let weight = 1;
      for (let other = first; other <= end; other++) {
        if (other !== node) weight *= (time - times[other]) / (times[node] - times[other]);
      }
      sum += weight * values[node];
    }
    return sum;
  });
}

export const sumOfProducts = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, at) => sum + value * b[at], 0);

export const meanOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length;

/** A curve laid over the measurements, as scale × output + offset. */
export interface Match {
  readonly scale: number;
  readonly offset: number;
  readonly predicted: readonly number[];
  /** Measured less predicted. */
  readonly residuals: readonly number[];
  /** The sum of their squares. */
  readonly cost: number;
}

/** A free scale and a free offset enter linearly, so they are solved for at once and cost no runs. */
export function matchOf({ measurements, freeScale, freeOffset }: Fit, curve: Curve): Match {
  const output = curveAt(curve, measurements.times);
  const [outputMean, measuredMean] = [output, measurements.values].map((values) => (freeOffset ? meanOf(values) : 0));
  const centred = output.map((value) => value - outputMean);
  const spread = sumOfProducts(centred, centred);
  const scale = freeScale && spread > 0 ? sumOfProducts(centred, measurements.values) / spread : 1;
  const offset = measuredMean - scale * outputMean;
  const predicted = output.map((value) => scale * value + offset);
  const residuals = measurements.values.map((value, row) => value - predicted[row]);
  return { scale, offset, predicted, residuals, cost: sumOfProducts(residuals, residuals) };
}

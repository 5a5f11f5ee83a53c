import { z } from 'zod';
import { InputError, RunError } from '../../core/errors';
import { drawableOf } from '../../drawing/drawable';
import { thumbnail } from '../../drawing/preview';
import { solidShapesOf } from '../../drawing/solid-shapes';
import { encodePng, paint, pngAddress, type Raster } from '../../drawing/svg';
import { unitIn } from '../../drawing/units';
import { modelOf } from '../../models/registry';
import type { ScenarioDocument } from '../../scenario/document';
import { hasReducedUnits } from '../../scenario/reduced';
import { parseScenario } from '../parse';
import type { FrameRecord } from '../run';

const THUMBNAIL_SIDE = 128;

const outputSchema = z.object({ name: z.string(), label: z.string(), unit: z.string(), value: z.number() });

export const pointResultSchema = z.discriminatedUnion('status', [
  z.object({
    status: z.literal('finished'),
    /** Every series at the last frame, in SI. */
    outputs: z.array(outputSchema),
    /** The last frame, as the address of a PNG. */
    thumbnail: z
      .string()
      .regex(/^data:image\/png;base64,[\w+/=]*$/)
      .optional(),
  }),
  z.object({ status: z.literal('failed'), error: z.string() }),
]);

export type Output = z.output<typeof outputSchema>;
/** What one point of a sweep came to. It is plain JSON. */
export type PointResult = z.output<typeof pointResultSchema>;
/** One for each point, in order; undefined where a point has not been run. */
export type SweepResults = readonly (PointResult | undefined)[];

function shrunk({ width, height, data }: Raster): Raster {
  const step = Math.max(1, Math.max(width, height) / THUMBNAIL_SIDE);
  return paint(Math.ceil(width / step), Math.ceil(height / step), (x, y) => {
    const at = 4 * (Math.min(width - 1, Math.floor(x * step)) + width * Math.min(height - 1, Math.floor(y * step)));
    return [data[at], data[at + 1], data[at + 2]];
  });
}

export function finishedPoint(document: ScenarioDocument, { frame, analysis }: FrameRecord): PointResult {
  const scenario = parseScenario(document);
  const { quantities } = modelOf(scenario);
  const outputs = [...quantities, ...analysis.extraQuantities]
    .filter(({ name }) => Number.isFinite(analysis.values[name]))
    .map(({ name, label, unit }) => ({
      name,
      label,
      unit: unitIn(unit, hasReducedUnits(scenario)),
      value: analysis.values[name],
    }));
  const picture = thumbnail(drawableOf(scenario, frame, solidShapesOf(frame)));
  return { status: 'finished', outputs, thumbnail: picture && pngAddress(encodePng(shrunk(picture))) };
}

/** The result of a point that failed by its own fault. Any other error, such as a missing GPU, is thrown on. */
export function failedPoint(error: unknown): PointResult {
  const ownInput = error instanceof InputError && !error.problems.some(({ path }) => path.startsWith('--'));
  if (ownInput || error instanceof RunError) return { status: 'failed', error: error.message };
  throw error;
}

export const outputOf = (result: PointResult | undefined, name: string): number | undefined =>
  result?.status === 'finished' ? result.outputs.find((output) => output.name === name)?.value : undefined;

/** Every output that any point has. */
export function outputsAmong(results: SweepResults): Output[] {
  const all = results.flatMap((result) => (result?.status === 'finished' ? result.outputs : []));
  return [...new Map(all.map((output) => [output.name, output])).values()];
}

const MOST_TELLING = ['solitonSpeed', 'maxSpeed', 'energy'];

/** The outputs with those first that differ between points, and among them the usual headline numbers. */
export function outputsByInterest(results: SweepResults): Output[] {
  const rank = ({ name, value }: Output): number => {
    const varies = results.some((result) => (outputOf(result, name) ?? value) !== value);
    return (varies ? 0 : 10) + (MOST_TELLING.includes(name) ? MOST_TELLING.indexOf(name) : MOST_TELLING.length);
  };
  const ranked = outputsAmong(results).map((output) => ({ output, rank: rank(output) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ output }) => output);
}

import { z } from 'zod';
import { count, described, vector } from './parameters';

const ABOUT = { label: 'Analysis', help: 'What to measure besides the standard series.' };

function sampling(fields: readonly string[]) {
  const field = described(z.enum<readonly string[]>(fields), { label: 'Field', help: 'What to sample.' }).prefault(
    fields[0],
  );
  const probe = z.strictObject({ field, position: vector('µm', { label: 'Position', help: 'A point in the box.' }) });
  const profile = z.strictObject({
    field,
    from: vector('µm', { label: 'From', help: 'Where the line starts.' }),
    to: vector('µm', { label: 'To', help: 'Where it ends.' }),
    samples: count({
      label: 'Samples',
      help: 'Evenly spaced points, both ends included. About one a cell if omitted.',
      min: 2,
      max: 10_000,
      advanced: true,
    }).optional(),
  });
  return z.strictObject({
    probes: described(z.array(probe).max(100), {
      label: 'Probes',
      help: 'Points at which a field is recorded in every frame.',
    }).default([]),
    profiles: described(z.array(profile).max(20), {
      label: 'Line profiles',
      help: 'Lines along which a field is sampled.',
    }).default([]),
  });
}

/** The `analysis` block of a model whose frames have these fields. The first is the default. */
export const samplingSchema = (fields: readonly string[]) => described(sampling(fields), ABOUT).prefault({});

/** The same for a model that can hold knotted textures. */
export function analysisSchema(fields: readonly string[]) {
  return described(
    sampling(fields).extend({
      hopfIndex: described(z.boolean(), {
        label: 'Hopf index',
        help: 'Measure it in every frame. If omitted, only when the run starts with a hopfion or a heliknoton.',
        advanced: true,
      }).optional(),
    }),
    ABOUT,
  ).prefault({});
}

export type AnalysisSettings = z.output<ReturnType<typeof analysisSchema>>;

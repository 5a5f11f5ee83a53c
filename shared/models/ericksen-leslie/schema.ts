import { z } from 'zod';
import { analysisSchema } from '../../scenario/analysis';
import { baseShape, controlledRunSchema, gridSchema } from '../../scenario/base';
import { boundariesSchema } from '../../scenario/boundaries';
import { driveSchema } from '../../scenario/drive';
import { geometrySchema } from '../../scenario/geometry';
import { initialSchema } from '../../scenario/initial';
import { materialSchema } from '../../scenario/material';
import { numericsSchema } from '../../scenario/numerics';
import { described } from '../../scenario/parameters';

export const ericksenLeslieSchema = z.strictObject({
  ...baseShape,
  run: controlledRunSchema,
  model: described(z.literal('ericksen-leslie'), { label: 'Model', help: 'The physical model.' }),
  grid: gridSchema,
  geometry: geometrySchema,
  material: materialSchema,
  boundaries: boundariesSchema,
  flow: described(z.boolean(), { label: 'Flow', help: 'Switch off to move the director alone.' }).default(true),
  drive: driveSchema,
  initial: initialSchema,
  analysis: analysisSchema(['velocity', 'director', 'pressure', 'energyDensity', 'potential']),
  numerics: numericsSchema,
});

export type EricksenLeslieScenario = z.output<typeof ericksenLeslieSchema>;

import { z } from 'zod';
import type { Vec3 } from '../core/vector';
import { count, described, quantity, triple, vector } from './parameters';

export const SCENARIO_VERSION = 1;
export const MAX_CELLS_PER_AXIS = 8192;
export const MAX_FRAMES = 100_000;

const runShape = {
  duration: quantity('s', { label: 'Duration', help: 'How much time to simulate.', min: 0 }),
  frames: count({
    label: 'Frames',
    help: 'Evenly spaced outputs after the one at t = 0.',
    min: 1,
    max: MAX_FRAMES,
  }).default(50),
  fieldsEvery: count({
    label: 'Fields every',
    help: 'Stores the fields at one frame in this many, and at the last. The series are stored at every frame.',
    min: 1,
    max: MAX_FRAMES,
  }).optional(),
  storedFields: described(
    z.array(z.string().max(100)).min(1, 'Name at least one field, or leave this out to store all.').max(100),
    { label: 'Stored fields', help: 'The fields to store, such as ["director", "velocity"]; all unless given.' },
    'fields',
  ).optional(),
};
const ABOUT_RUN = { label: 'Run', help: 'How long to run, and how often to look.' };

/** The `run` of a model that picks its steps from the measured error. */
export const controlledRunSchema = described(
  z.strictObject({
    ...runShape,
    accuracy: described(z.enum(['draft', 'standard', 'fine']), {
      label: 'Accuracy',
      help: 'The error from the steps in time is typically 1% in a draft, 0.1% as standard and 0.02% if fine.',
    }).default('standard'),
  }),
  ABOUT_RUN,
);

export type Accuracy = z.output<typeof controlledRunSchema>['accuracy'];

/** The keys that every model's scenario has. A model adds `model`, its grid and its physics. */
export const baseShape = {
  version: described(z.literal(SCENARIO_VERSION), { label: 'Version', help: 'The version of the scenario format.' }),
  name: described(z.string().max(200), { label: 'Name', help: 'What to call this scenario.' }).default('Untitled'),
  description: described(z.string().max(4000), { label: 'Description', help: 'What there is to see.' }).optional(),
  run: described(z.strictObject(runShape), ABOUT_RUN),
  changes: described(
    z
      .array(
        z.strictObject({
          at: quantity('s', { label: 'Time', help: 'The change acts from the first frame at or after this.', min: 0 }),
          set: described(z.record(z.string(), z.json()), {
            label: 'Values',
            help: 'New values by key, such as { "drive.bodyForce": [0, 0, 0] }; null removes a key.',
          }),
        }),
      )
      .max(1000),
    { label: 'Changes', help: 'Parameters changed while the run goes on.', advanced: true },
  ).default([]),
};

export type BaseScenario = z.output<z.ZodObject<typeof baseShape>> & { readonly model: string };

/** How many cells of this spacing come nearest to each side. */
export const cellsAcross = (size: Vec3, spacing: number): [number, number, number] => {
  const [x, y, z] = size.map((side) => Math.max(1, Math.round(side / spacing)));
  return [x, y, z];
};

/** The `grid` block, with lengths in `unit`. The box is given by its cells or by its size, and is read as cells. */
export function gridSchemaWith(unit: string, spacing: z.ZodType<number, number | string>, help = 'The simulated box.') {
  const block = z.strictObject({
    cells: described(triple(z.int().min(1).max(MAX_CELLS_PER_AXIS)), {
      label: 'Cells',
      help: 'Cells along x, y and z. The box measures cells × spacing. Give this or the size.',
    }).optional(),
    size: vector(unit, {
      label: 'Box size',
      help: 'The sides of the box along x, y and z, each rounded to whole cells. Give this or the cells.',
      above: 0,
    }).optional(),
    spacing,
  });
  const inCells = block.transform((grid, context) => {
    const refuse = (key: string, message: string): never => {
      context.addIssue({ code: 'custom', path: [key], message });
      return z.NEVER;
    };
    const cells = grid.size ? cellsAcross(grid.size, grid.spacing) : grid.cells;
    if (!cells) return refuse('cells', 'This is missing. Give the cells along x, y and z, or the size of the box.');
    if (grid.cells && String(grid.cells) !== String(cells)) {
      return refuse('size', `This makes ${cells.join(' × ')} cells, but other cells are given. Remove one of the two.`);
    }
    if (Math.max(...cells) > MAX_CELLS_PER_AXIS) {
      const remedy = `Use a smaller box or a larger spacing, for at most ${MAX_CELLS_PER_AXIS} a side.`;
      return refuse('size', `This makes ${cells.join(' × ')} cells. ${remedy}`);
    }
    return { cells, spacing: grid.spacing };
  });
  return described(inCells, { label: 'Grid', help }, 'box');
}

export const gridSchema = gridSchemaWith(
  'µm',
  quantity('µm', { label: 'Spacing', help: 'The edge of one cubic cell.', min: 1e-10, max: 1e-2 }),
);

import { z } from 'zod';
import { described } from './parameters';

/** The axes that an array's indices stand for, from its first index to its last. */
export const AXIS_ORDERS = ['zyx', 'xyz', 'yxz', 'xzy', 'yzx', 'zxy'] as const;

export type AxisOrder = (typeof AXIS_ORDERS)[number];

const importSchema = z.strictObject({
  array: described(z.string().min(1).max(200), {
    label: 'Array',
    help: 'The name of the director or Q in the file. The likeliest if omitted.',
  }).optional(),
  axisOrder: described(z.enum(AXIS_ORDERS), {
    label: 'Axis order',
    help: "What the indices of a NumPy or MATLAB array stand for. Told from the grid's shape if omitted.",
  }).optional(),
  stretch: described(z.boolean(), {
    label: 'Stretch',
    help: 'Switch off to put one sample in each cell, about the middle of the box.',
  }).default(true),
});

/** The `import` key that goes beside the `file` of a starting field. */
export const fieldImport = described(importSchema, {
  label: 'Reading of the file',
  help: 'How to read the field file, where it does not say.',
  advanced: true,
}).optional();

export type FieldImport = Partial<z.output<typeof importSchema>>;

/** A block of a scenario that names a field file. */
export interface FieldSource {
  readonly file: string;
  readonly import?: FieldImport;
}

export const hasFile = <Block extends Partial<FieldSource>>(block: Block): block is Block & FieldSource =>
  block.file !== undefined;

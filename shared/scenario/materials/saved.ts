import { z } from 'zod';
import { InputError } from '../../core/errors';
import { isRecord } from '../document';
import type { JsonSchema } from '../json-schema';
import { materialSchema } from '../material';
import { described } from '../parameters';
import { explainIssues } from '../problems';
import { tidied } from '../tidy';

/** Keys of a scenario's `material`, with their values as typed. */
export type MaterialBlock = Readonly<Record<string, number | string>>;

/** A material as it is stored, in the library or by a user. Any value may be missing. */
export interface SavedMaterial {
  readonly version: 1;
  readonly name: string;
  readonly description: string;
  readonly material: MaterialBlock;
  readonly sources: readonly { readonly keys: readonly string[]; readonly citation: string }[];
}

const source = z.strictObject({
  keys: described(z.array(materialSchema.keyof()), { label: 'Keys', help: 'The values that come from it.' }),
  citation: described(z.string().min(1).max(1000), { label: 'Citation', help: 'A paper, a data sheet or a note.' }),
});

export const savedMaterialSchema = z.strictObject({
  version: described(z.literal(1), { label: 'Version', help: 'The version of the material format.' }).default(1),
  name: described(z.string().trim().min(1).max(200), { label: 'Name', help: 'What to call this material.' }),
  description: described(z.string().max(4000), { label: 'Description', help: 'What it is.' }).default(''),
  material: described(materialSchema.partial(), { label: 'Material', help: 'The constants that are known.' }),
  sources: described(z.array(source).max(100), { label: 'Sources', help: 'Where the values come from.' }).default([]),
});

/** Checks a user's material, keeping its values in the units that they were typed in. Throws an InputError. */
export function parseSavedMaterial(input: unknown): SavedMaterial {
  if (!isRecord(input)) throw InputError.at('', 'A material is a block in { } with a "name" and a "material".');
  const outline = z.toJSONSchema(savedMaterialSchema, { io: 'input' }) as JsonSchema;
  const document = tidied(outline, input);
  const result = savedMaterialSchema.safeParse(document);
  if (!result.success) throw new InputError(explainIssues(outline, document, result.error.issues));
  return { ...result.data, material: document.material as MaterialBlock };
}

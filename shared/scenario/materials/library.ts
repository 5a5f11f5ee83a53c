import type { Problem } from '../../core/errors';
import { materialSchema } from '../material';
import type { MaterialBlock, SavedMaterial } from './saved';

export interface MaterialPreset extends SavedMaterial {
  /** The name of its file in assets/materials, without the extension. */
  readonly id: string;
}

const files = import.meta.glob<SavedMaterial>('../../../assets/materials/*.json', { eager: true, import: 'default' });

export const materialLibrary: readonly MaterialPreset[] = Object.entries(files).map(([path, preset]) => ({
  id: path.replace(/^.*\/|\.json$/g, ''),
  ...preset,
}));

/**
 * A preset as a scenario's `material` block. Of the block that it replaces only the pitch is kept, since that comes from
 * a dopant. Nothing else is borrowed: each required value that the preset lacks is asked for in `missing`.
 */
export function materialBlock(
  preset: SavedMaterial,
  replaced: MaterialBlock = {},
): { material: MaterialBlock; missing: Problem[] } {
  const material: MaterialBlock = {
    ...(replaced.pitch !== undefined && { pitch: replaced.pitch }),
    ...preset.material,
  };
  const missing = Object.entries(materialSchema.shape)
    .filter(([key, schema]) => !(key in material) && !schema.safeParse(undefined).success)
    .map(([key, schema]) => ({
      path: `material.${key}`,
      message: `${preset.name} has no known value for ${schema.meta()?.title}. Enter one from a source that you trust.`,
    }));
  return { material, missing };
}

/** Where a preset's value comes from, if it says. */
export function sourceOf(preset: SavedMaterial, key: string): string | undefined {
  return preset.sources.find(({ keys }) => keys.includes(key))?.citation;
}

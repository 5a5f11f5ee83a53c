import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Assets } from '../../shared/core/assets';
import { InputError } from '../../shared/core/errors';
import { type Fit, type FitDefinition, fitDefinitionSchema, identityOfFit, planFit } from '../../shared/run/fits/fit';
import { type FitProgress, fitProgressSchema, startOf } from '../../shared/run/fits/progress';
import { readUserFile } from '../files/read';
import { jsonText, makeFolder, replaceFile } from '../files/write';

const STATE_FILE = 'fit.json';

const storedSchema = z.object({
  format: z.literal('mesogen-fit'),
  version: z.literal(1),
  definition: fitDefinitionSchema,
  precision: z.enum(['f32', 'f64']),
  /** The name of each file that the scenario refers to, with the hash under which it is kept. */
  assets: z.array(z.tuple([z.string(), z.string().regex(/^[0-9a-f]{64}$/)])),
  progress: fitProgressSchema,
});
type Stored = z.output<typeof storedSchema>;

export interface FitRequest extends Pick<Stored, 'precision'> {
  readonly definition: FitDefinition;
  readonly assets: Assets;
}

export const isFitFolder = (path: string): boolean => existsSync(join(path, STATE_FILE));

const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');
const hashesOf = (assets: Assets): Stored['assets'] => [...assets].map(([name, bytes]) => [name, sha256(bytes)]);

/** A fit on disk, with all that it needs to go on. */
export class FitFolder {
  readonly fit: Fit;

  private constructor(
    readonly path: string,
    public stored: Stored,
  ) {
    this.fit = planFit(stored.definition);
  }

  static async open(path: string): Promise<FitFolder> {
    const file = join(path, STATE_FILE);
    const text = new TextDecoder().decode(await readUserFile(file));
    let stored: Stored;
    try {
      stored = storedSchema.parse(JSON.parse(text));
    } catch {
      throw InputError.at(file, 'This is not a fit that this version can read. Start the fit again in another folder.');
    }
    return new FitFolder(path, stored);
  }

  /** The folder with this fit, new or as it was left. Gives undefined if it holds another fit, which is left alone. */
  static async enter(path: string, { definition, precision, assets }: FitRequest): Promise<FitFolder | undefined> {
    const fit = planFit(definition);
    const hashes = hashesOf(assets);
    if (isFitFolder(path)) {
      const folder = await FitFolder.open(path);
      const same = folder.stored.precision === precision && String(folder.stored.assets) === String(hashes);
      return same && identityOfFit(folder.fit) === identityOfFit(fit) ? folder : undefined;
    }
    const stored = {
      format: 'mesogen-fit',
      version: 1,
      definition,
      precision,
      assets: hashes,
      progress: startOf(fit),
    } as const;
    await makeFolder(assets.size > 0 ? join(path, 'assets') : path);
    for (const bytes of assets.values()) await replaceFile(join(path, 'assets', sha256(bytes)), bytes);
    const folder = new FitFolder(path, stored);
    await folder.keep(stored.progress);
    return folder;
  }

  async assets(): Promise<Assets> {
    const assets = new Map<string, Uint8Array>();
    for (const [name, hash] of this.stored.assets)
      assets.set(name, await readUserFile(join(this.path, 'assets', hash)));
    return assets;
  }

  async keep(progress: FitProgress): Promise<void> {
    this.stored = { ...this.stored, progress };
    await replaceFile(join(this.path, STATE_FILE), jsonText(this.stored));
  }
}

import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Assets } from '../../shared/core/assets';
import { InputError } from '../../shared/core/errors';
import { inFile } from '../../shared/formats/in-file';
import { referencedFiles } from '../../shared/run/parse';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { MAX_SCENARIO_BYTES, readScenarioText, withLines } from '../../shared/scenario/text';
import { readDataFile } from './field-file';
import { readUserFile } from './read';

export interface ScenarioFile {
  readonly document: ScenarioDocument;
  /** Where the files that it names are looked for. */
  readonly folder: string;
  /** The same error, with the lines of this file added if it is about keys. */
  locate(error: unknown): unknown;
}

export async function readScenarioFile(path: string): Promise<ScenarioFile> {
  const bytes = await readUserFile(path, MAX_SCENARIO_BYTES);
  return {
    document: inFile(path, () => readScenarioText(bytes)),
    folder: dirname(resolve(path)),
    locate: (error) => (error instanceof InputError ? new InputError(withLines(error.problems, bytes)) : error),
  };
}

/** Every file that a document names: from `known`, or else from the first of the folders that has it. */
export async function readAssets(
  document: ScenarioDocument,
  folders: readonly string[],
  known: Assets = new Map(),
): Promise<Assets> {
  const assets = new Map<string, Uint8Array>();
  for (const name of referencedFiles(document)) {
    // A scenario written on Windows has backslashes.
    const paths = folders.flatMap((folder) => [resolve(folder, name), resolve(folder, name.replaceAll('\\', '/'))]);
    assets.set(name, known.get(name) ?? (await readDataFile(paths.find(existsSync) ?? paths[0])));
  }
  return assets;
}

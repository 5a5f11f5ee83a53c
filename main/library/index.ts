import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../shared/core/errors';
import { parseStages, tidyDocument } from '../../shared/run/parse';
import { withValues } from '../../shared/scenario/document';
import { jsonSchemaOf } from '../../shared/scenario/json-schema';
import { parseWith } from '../../shared/scenario/problems';
import { readScenarioText, withLines } from '../../shared/scenario/text';
import { nodePlatform } from '../compute/node-platform';
import { readAssets } from '../files/scenario-file';
import { readProject } from '../projects/open';
import { RUN_PROJECT, runIntoFolder } from '../sessions/folder-run';
import { openSource, projectPathOf } from '../sessions/source';
import type * as Api from './api';

export { InputError, RunError } from '../../shared/core/errors';

/** Callers in JavaScript have no compiler to check these for them. */
const settingsSchema = z.strictObject({
  out: z.string().min(1),
  backend: z.enum(['auto', 'gpu', 'cpu']).optional(),
  precision: z.enum(['f32', 'f64']).optional(),
  threads: z.int().min(1).max(1024).optional(),
  resume: z.boolean().optional(),
});

export function parseScenario(source: string | Uint8Array | object): Api.Scenario {
  const isText = typeof source === 'string' || source instanceof Uint8Array;
  const document = isText ? readScenarioText(source) : source;
  try {
    parseStages(document);
    return tidyDocument(document);
  } catch (error) {
    throw isText && error instanceof InputError ? new InputError(withLines(error.problems, source)) : error;
  }
}

export async function runScenario(scenario: Api.Scenario | string, options: Api.RunOptions): Promise<Api.Summary> {
  const { set = {}, signal, onProgress, ...settings } = { ...options };
  const { out, resume, ...compute } = parseWith(settingsSchema, jsonSchemaOf({ schema: settingsSchema }), settings);
  const source = typeof scenario === 'string' ? await openSource(scenario, resume) : undefined;
  try {
    const document = withValues(tidyDocument(source?.document ?? scenario), set);
    const assets = await (source ? source.assetsFor(document) : readAssets(document, ['.']));
    const projectPath = join(out, RUN_PROJECT);
    const request = { document, assets, compute, projectPath, resume, signal, onProgress, platform: nodePlatform };
    const { status, summary } = await runIntoFolder(request);
    if (status === 'finished' && summary) return summary;
    throw signal?.reason;
  } catch (error) {
    throw source ? source.locate(error) : error;
  }
}

export async function openProject(path: string): Promise<Api.Project> {
  const project = await readProject(projectPathOf(path) ?? path);
  const runs = project.manifest.runs.map(
    ({ id, name, status, scenario, frames }): Api.StoredRun => ({
      id,
      name,
      status,
      scenario,
      frameCount: frames,
      frame: async (index) => (await project.frame(id, index < 0 ? frames + index : index)).frame,
      series: async () => (await project.analyses(id)).map(({ time, values }) => ({ time, ...values })),
    }),
  );
  return { scenario: project.manifest.scenario, notes: project.manifest.notes, runs, close: () => project.close() };
}

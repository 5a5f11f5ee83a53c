import type { Assets } from '../../shared/core/assets';
import type { Problem } from '../../shared/core/errors';
import type { Grid } from '../../shared/core/grid';
import type { KnownBlocks } from '../../shared/drawing/drawable';
import { modelOf } from '../../shared/models/registry';
import { reportImports } from '../../shared/run/imports';
import { parseScenario, parseStages, referencedFiles, scenarioOfFrame } from '../../shared/run/parse';
import { holdsFields } from '../../shared/run/stored-fields';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { type ImportedMesh, importedMeshes } from '../scene/imported-meshes';
import type { Solids, Subject } from '../scene/scene';
import { solidsOf, subjectFor } from '../scene/subject';
import { host } from './connection';

/** A stored frame of a run, or without one the scenario's starting field. */
export interface Source {
  /** Changes when another project is opened, whose runs and files may have the same names. */
  readonly project: number;
  readonly document: ScenarioDocument;
  readonly frame?: { readonly run: string; readonly index: number; readonly time: number };
}

/** Remembers the results for the last two keys: one for each pane. A failure is not remembered. */
function lastTwo<Value>(): (key: unknown, make: () => Promise<Value>) => Promise<Value> {
  const kept = new Map<string, Promise<Value>>();
  return (key, make) => {
    const text = JSON.stringify(key);
    const value = kept.get(text) ?? make();
    kept.delete(text);
    kept.set(text, value);
    value.catch(() => kept.delete(text));
    for (const old of [...kept.keys()].slice(0, -2)) kept.delete(old);
    return value;
  };
}

const recentAssets = lastTwo<Assets>();
const recentSolids = lastTwo<Solids | undefined>();
const recentMeshes = lastTwo<ImportedMesh[]>();
const recentSubjects = lastTwo<Subject & { warnings: readonly Problem[] }>();

async function assetsOf({ project }: Source, block: unknown): Promise<Assets> {
  const names = referencedFiles(block);
  if (names.length === 0) return new Map();
  return recentAssets([project, names], async () => new Map(await host('project.assets', { names })));
}

/** The imported meshes of a scenario. They need no cells, so they can be measured even if they leave no fluid. */
export function meshesOf(source: Source, grid: Grid): Promise<ImportedMesh[]> {
  const { geometry }: KnownBlocks = parseScenario(source.document);
  return recentMeshes([source.project, grid, geometry], async () =>
    importedMeshes(geometry, grid, await assetsOf(source, geometry)),
  );
}

export function subjectOf(source: Source): Promise<Subject & { warnings: readonly Problem[] }> {
  return recentSubjects(source, async () => {
    const scenario: KnownBlocks = scenarioOfFrame(parseStages(source.document), source.frame?.time ?? 0);
    const model = modelOf(scenario);
    const stored = source.frame && (await host('runs.frame', { run: source.frame.run, index: source.frame.index }));
    const { frame, warnings } = stored
      ? { ...stored, warnings: [] }
      : model.preview(scenario, await assetsOf(source, scenario));
    const standsIn = stored !== undefined && stored.index !== source.frame?.index;
    const { geometry } = scenario;
    const solidsKey = [source.project, scenario.model, frame.grid, geometry, holdsFields(frame)];
    const solids = await recentSolids(solidsKey, async () =>
      solidsOf(scenario, frame, await assetsOf(source, geometry)),
    );
    const imports = stored ? [] : reportImports(scenario, frame.grid, await assetsOf(source, scenario));
    const all = [...imports.flatMap((report) => report.warnings), ...warnings];
    const meshEdges = stored ? [] : (await meshesOf(source, frame.grid)).map(({ edges }) => edges);
    return { ...subjectFor(scenario, frame, solids, stored?.analysis), meshEdges, warnings: all, standsIn };
  });
}

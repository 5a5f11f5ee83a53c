import type { Problem } from '../../shared/errors';
import { buildParts } from '../../shared/geometry/solids';
import type { Frame } from '../../shared/models/frame';
import type { Assets } from '../../shared/models/model';
import { modelOf } from '../../shared/models/registry';
import type { BaseScenario } from '../../shared/scenario/base';
import { type Boundaries, boundariesSchema } from '../../shared/scenario/boundaries';
import type { Geometry } from '../../shared/scenario/geometry';
import { hasReducedUnits, parseStages, referencedFiles, type ScenarioDocument } from '../../shared/scenario/parse';
import type { Solids, Subject } from '../scene/scene';
import { solidsForDisplay } from '../scene/solids';
import { host } from './connection';

/** A stored frame of a run, or without one the scenario's starting field. */
export interface Source {
  /** Changes when another project is opened, whose runs and files may have the same names. */
  readonly project: number;
  readonly document: ScenarioDocument;
  readonly frame?: { readonly run: string; readonly index: number; readonly time: number };
}

/** The blocks that a model may share with others, and that the display understands. */
type KnownBlocks = BaseScenario & { geometry?: Geometry; boundaries?: unknown; material?: object };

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
const recentSolids = lastTwo<Solids>();
const recentSubjects = lastTwo<Subject & { warnings: readonly Problem[] }>();

async function assetsOf({ project }: Source, block: unknown): Promise<Assets> {
  const names = referencedFiles(block);
  if (names.length === 0) return new Map();
  return recentAssets([project, names], async () => new Map(await host('project.assets', { names })));
}

async function solidsOf(
  source: Source,
  { geometry }: KnownBlocks,
  { grid, fields }: Frame,
): Promise<Solids | undefined> {
  const owner = fields.solid?.data;
  if (!owner) return undefined;
  if (!geometry?.obstacles) {
    const count = new Float32Array(owner).reduce((most, part) => Math.max(most, part), 0);
    return solidsForDisplay(
      grid,
      owner,
      Array.from({ length: count }, () => ({ path: 'geometry' })),
    );
  }
  return recentSolids([source.project, grid, geometry], async () =>
    solidsForDisplay(grid, owner, buildParts(geometry, grid, await assetsOf(source, geometry)).parts),
  );
}

function boundariesOf({ boundaries }: KnownBlocks): Boundaries | undefined {
  return boundaries !== undefined && boundariesSchema.safeParse(boundaries).success
    ? (boundaries as Boundaries)
    : undefined;
}

export function subjectOf(source: Source): Promise<Subject & { warnings: readonly Problem[] }> {
  return recentSubjects(source, async () => {
    const stages = parseStages(source.document);
    const { scenario }: { scenario: KnownBlocks } =
      stages.findLast(({ from }) => from < (source.frame?.time ?? 0)) ?? stages[0];
    const model = modelOf(scenario);
    const stored = source.frame && (await host('runs.frame', { run: source.frame.run, index: source.frame.index }));
    const { frame, warnings } = stored
      ? { ...stored, warnings: [] }
      : model.preview(scenario, await assetsOf(source, scenario));
    return {
      frame,
      warnings,
      quantities: model.quantities,
      reduced: hasReducedUnits(scenario),
      solids: await solidsOf(source, scenario, frame),
      boundaries: boundariesOf(scenario),
      material: scenario.material,
      defects: stored?.analysis.defects ?? [],
      lines: stored?.analysis.lines ?? [],
    };
  });
}

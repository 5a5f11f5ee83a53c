import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import type { Assets } from '../../shared/core/assets';
import { InputError } from '../../shared/core/errors';
import { type SweepDefinition, sweepDefinitionSchema } from '../../shared/formats/project-manifest';
import { parseScenario, referencedFiles } from '../../shared/run/parse';
import { planConvergence } from '../../shared/run/sweeps/convergence';
import { type PointResult, pointResultSchema, type SweepResults } from '../../shared/run/sweeps/result';
import { planSweep, type Sweep } from '../../shared/run/sweeps/sweep';
import { meaningOf, type ScenarioDocument } from '../../shared/scenario/document';
import { readUserFile } from '../files/read';
import { rm } from '../files/retrying';
import { jsonText, makeFolder, replaceFile } from '../files/write';
import { decodeJson, MAX_JSON_BYTES } from '../projects/entries';

const DEFINITION = 'sweep.json';
const RESULT = 'result.json';
const FORMAT = { format: 'mesogen-sweep', version: 1 } as const;

const storedSchema = sweepDefinitionSchema.extend({
  format: z.literal(FORMAT.format),
  version: z.literal(FORMAT.version),
  assets: z.array(z.tuple([z.string(), z.string().regex(/^[0-9a-f]{64}$/)])),
  points: z.array(z.string().regex(/^[0-9a-f]{16}$/)),
});

export type { SweepDefinition };

type Stored = z.output<typeof storedSchema>;

export const sweepOf = ({ scenario, vary }: SweepDefinition): Sweep =>
  Array.isArray(vary) ? planSweep(scenario, vary) : planConvergence(scenario, vary.levels);

export const isSweepFolder = (path: string): boolean => existsSync(join(path, DEFINITION));

const sha256 = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

/** What a document means, so that another spelling or unit makes no new point. */
function identityOf(document: ScenarioDocument): string {
  try {
    return meaningOf({ ...parseScenario(document), name: '', description: '' });
  } catch (error) {
    if (error instanceof InputError) return JSON.stringify(document);
    throw error;
  }
}

/** A name for what each point computes. `hashes` holds the SHA-256 of each file by its name. */
export function pointIds(
  { points }: Sweep,
  { compute }: SweepDefinition,
  hashes: ReadonlyMap<string, string>,
): string[] {
  return points.map(({ document }) => {
    const files = referencedFiles(document).map((name) => hashes.get(name));
    return sha256([identityOf(document), compute.precision, ...files].join('\n')).slice(0, 16);
  });
}

/** The result in a point's folder. Undefined if it has none, or none that can be read. */
export async function resultIn(folder: string): Promise<PointResult | undefined> {
  const bytes = await readFile(join(folder, RESULT)).catch(() => undefined);
  return bytes && pointResultSchema.safeParse(decodeJson(bytes)).data;
}

/**
 * A sweep on the disk, with all that it needs to run on another machine. Each point's folder is named for what the
 * point computes, so a sweep that is given more values keeps the points that it has.
 */
export class SweepFolder {
  private constructor(
    readonly path: string,
    readonly sweep: Sweep,
    private readonly stored: Stored,
  ) {}

  /** Starts a sweep in a folder, or redefines the one there. `assets` has every file that any point names. */
  static async create(path: string, definition: SweepDefinition, assets: Assets): Promise<SweepFolder> {
    const sweep = sweepOf(definition);
    const hashes = new Map([...assets].map(([name, bytes]) => [name, sha256(bytes)]));
    const points = pointIds(sweep, definition, hashes);
    if (isSweepFolder(path)) await readDefinition(path);
    await makeFolder(path);
    for (const [name, bytes] of assets) {
      const file = join(path, 'assets', hashes.get(name) ?? '');
      await makeFolder(join(path, 'assets'));
      if (!existsSync(file)) await replaceFile(file, bytes);
    }
    const stored = { ...FORMAT, ...definition, assets: [...hashes], points };
    await replaceFile(join(path, DEFINITION), jsonText(stored));
    return new SweepFolder(resolve(path), sweep, stored);
  }

  static async open(path: string): Promise<SweepFolder> {
    if (!isSweepFolder(path)) {
      throw InputError.at(path, 'There is no sweep here. Name the folder of one, or start one with --vary.');
    }
    const stored = await readDefinition(path);
    const sweep = sweepOf(stored);
    if (sweep.points.length !== stored.points.length) throw unreadable(path);
    return new SweepFolder(resolve(path), sweep, stored);
  }

  get definition(): SweepDefinition {
    const { scenario, vary, compute } = this.stored;
    return { scenario, vary, compute };
  }

  /** One for each point. Two points that compute the same thing share one. */
  get ids(): readonly string[] {
    return this.stored.points;
  }

  pointFolder(point: number): string {
    return join(this.path, 'points', this.ids[point]);
  }

  /** The files that one point names, or all of them. */
  async assets(point?: number): Promise<Assets> {
    const names = point === undefined ? undefined : referencedFiles(this.sweep.points[point].document);
    const assets = new Map<string, Uint8Array>();
    for (const [name, hash] of this.stored.assets) {
      if (names?.includes(name) ?? true) assets.set(name, await readUserFile(join(this.path, 'assets', hash)));
    }
    return assets;
  }

  result(point: number): Promise<PointResult | undefined> {
    return resultIn(this.pointFolder(point));
  }

  async results(): Promise<SweepResults> {
    const results: (PointResult | undefined)[] = [];
    for (const point of this.ids.keys()) results.push(await this.result(point));
    return results;
  }

  /** The points without a result, each computation once. */
  async missing(): Promise<number[]> {
    const results = await this.results();
    return [...this.ids.keys()].filter((point) => !results[point] && this.ids.indexOf(this.ids[point]) === point);
  }

  async keep(point: number, result: PointResult): Promise<void> {
    await makeFolder(this.pointFolder(point));
    await replaceFile(this.resultFile(point), jsonText(result));
  }

  /** Makes the failed points missing again. */
  async forgetFailures(): Promise<void> {
    for (const [point, result] of (await this.results()).entries()) {
      if (result?.status === 'failed') await rm(this.resultFile(point), { force: true });
    }
  }

  private resultFile(point: number): string {
    return join(this.pointFolder(point), RESULT);
  }
}

const unreadable = (path: string): InputError =>
  InputError.at(
    join(path, DEFINITION),
    'This is not a sweep that this Mesogen can read. Choose another folder, or remove the file and start the sweep again; finished points are kept.',
  );

async function readDefinition(path: string): Promise<Stored> {
  const { data } = storedSchema.safeParse(decodeJson(await readUserFile(join(path, DEFINITION), MAX_JSON_BYTES)));
  if (data) return data;
  throw unreadable(path);
}

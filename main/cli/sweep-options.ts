import { join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../shared/core/errors';
import { referencedFiles, tidyDocument } from '../../shared/run/parse';
import { SEEDS, type Variation } from '../../shared/run/sweeps/sweep';
import { MAX_POINTS, readValues } from '../../shared/run/sweeps/values';
import { shellPath } from '../files/shell';
import { openSource } from '../sessions/source';
import { isSweepFolder, type SweepDefinition, SweepFolder, sweepOf } from '../sweeps/folder';
import {
  addComputeOptions,
  applySettings,
  type ComputeFlags,
  checkpointOption,
  choice,
  collect,
  computeOf,
  placeProblems,
  setOption,
  splitAssignment,
  wholeNumber,
} from './options';
import { note } from './terminal';

export interface SweepFlags extends ComputeFlags {
  readonly vary?: readonly string[];
  readonly seeds?: number;
  readonly converge?: boolean;
  readonly levels?: string;
  readonly set?: readonly string[];
  readonly out?: string;
  readonly retryFailed?: boolean;
  readonly checkpointEvery?: number;
}

export function addSweepOptions(command: Command): Command {
  command
    .argument('<source>', 'a scenario file, a project, an example, or the folder of a sweep to be completed')
    .option('--vary <key=values>', 'a list, FROM..TO:COUNT or FROM..TO:COUNT:log; repeat it for a grid', collect)
    .option('--seeds <count>', 'repeat each point with the seeds 1 to COUNT', wholeNumber(1, MAX_POINTS))
    .option('--converge', 'refine the grid and the time step instead, and estimate the errors')
    .addOption(choice('--levels <count>', 'of that study; 3 also measures the orders; 2 unless given', ['2', '3']))
    .addOption(setOption())
    .option('--out <folder>', 'where the sweep is kept; out/NAME-sweep unless given')
    .option('--retry-failed', 'run the failed points again too')
    .addOption(checkpointOption());
  return addComputeOptions(command);
}

function varyOf({ vary = [], seeds, converge, levels }: SweepFlags): SweepDefinition['vary'] {
  const variations: Variation[] = vary.map((assignment) => {
    const [key, text] = splitAssignment('--vary', assignment);
    return { key, values: readValues(key, text) };
  });
  if (seeds) variations.push({ key: SEEDS, values: Array.from({ length: seeds }, (_, at) => at + 1) });
  const study = converge || levels !== undefined;
  if (study && variations.length > 0) {
    throw InputError.at('--converge', 'A convergence study varies nothing else. Leave out --vary and --seeds.');
  }
  if (study) return { levels: levels === '3' ? 3 : 2 };
  if (variations.length > 0) return variations.map(({ key, values }) => ({ key, values: [...values] }));
  throw InputError.at(
    '--vary',
    'Nothing is varied. Add one like --vary "material.pitch=8 um..12 um:5", or --converge.',
  );
}

async function reopen(path: string, flags: SweepFlags): Promise<SweepFolder> {
  const fixed = (['vary', 'seeds', 'converge', 'levels', 'set', 'out', 'precision'] as const).find(
    (flag) => flags[flag],
  );
  if (fixed)
    throw InputError.at(`--${fixed}`, `To change this sweep, name its scenario and give --out ${shellPath(path)}.`);
  const folder = await SweepFolder.open(path);
  const { definition } = folder;
  if (!flags.backend) return folder;
  return SweepFolder.create(
    path,
    { ...definition, compute: { ...definition.compute, backend: flags.backend } },
    await folder.assets(),
  );
}

async function create(name: string, flags: SweepFlags): Promise<SweepFolder> {
  const source = await openSource(name);
  const vary = varyOf(flags);
  try {
    const { backend, precision } = computeOf(flags);
    const scenario = tidyDocument(applySettings(source.document, flags.set));
    const definition = { scenario, vary, compute: { backend, precision } };
    const names = new Set(sweepOf(definition).points.flatMap(({ document }) => referencedFiles(document)));
    const assets = await source.assetsFor({ files: [...names].map((file) => ({ file })) });
    const path = flags.out ?? join('out', `${source.stem}-${Array.isArray(vary) ? 'sweep' : 'convergence'}`);
    const earlier = await SweepFolder.open(path).catch(() => undefined);
    const folder = await SweepFolder.create(path, definition, assets);
    if (earlier?.ids.some((id) => !folder.ids.includes(id))) {
      note(
        `${path} held another sweep, whose table and pictures are replaced. Its points stay in ${join(path, 'points')}.`,
      );
    }
    return folder;
  } catch (error) {
    throw placeProblems(error, { vary: flags.vary, set: flags.set }, source.locate);
  }
}

/** The sweep that a command line names or describes. */
export async function sweepFolderFor(name: string, flags: SweepFlags): Promise<SweepFolder> {
  const folder = await (isSweepFolder(name) ? reopen(name, flags) : create(name, flags));
  if (flags.retryFailed) await folder.forgetFailures();
  return folder;
}

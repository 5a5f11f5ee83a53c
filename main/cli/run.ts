import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { checkComputeOptions } from '../../shared/compute/open';
import { RunError } from '../../shared/core/errors';
import { formatQuantity } from '../../shared/core/numbers';
import { parseScenario } from '../../shared/run/parse';
import { extendedSchedule } from '../../shared/run/schedule';
import { type ScenarioDocument, withValue } from '../../shared/scenario/document';
import { hasReducedUnits } from '../../shared/scenario/reduced';
import { nodePlatform } from '../compute/node-platform';
import { shellPath } from '../files/shell';
import { svgToPngApart } from '../pictures/png-apart';
import { RUN_PROJECT, runIntoFolder } from '../sessions/folder-run';
import { openSource, type Source } from '../sessions/source';
import { interruptible } from './interrupt';
import {
  addComputeOptions,
  applySettings,
  type ComputeFlags,
  checkpointOption,
  computeOf,
  placeProblems,
  setOption,
} from './options';
import { describePlan, describeSummary } from './run-report';
import { note, ProgressBar, print, printJson, warn } from './terminal';

interface RunFlags extends ComputeFlags {
  readonly out?: string;
  readonly set?: readonly string[];
  readonly resume?: boolean;
  readonly checkpointEvery?: number;
  readonly json?: boolean;
}

/** A project that is given only a longer duration keeps its frame interval, if the new duration is a multiple of it. */
function keepingInterval(before: ScenarioDocument, after: ScenarioDocument): ScenarioDocument {
  const [old, asked] = [parseScenario(before).run, parseScenario(after).run];
  const { duration, frames } = extendedSchedule(old, asked.duration);
  const fits = old.frames === asked.frames && Math.abs(duration - asked.duration) <= 1e-9 * duration;
  return fits && frames > old.frames ? withValue(after, 'run.frames', frames) : after;
}

/** A project is resumed where it is, unless --out asks for a copy. */
function projectPathFor({ projectPath, stem }: Source, { out, resume }: RunFlags): string {
  return projectPath && resume && out === undefined ? projectPath : join(out ?? join('out', stem), RUN_PROJECT);
}

async function runSource(source: Source, flags: RunFlags): Promise<void> {
  const { backend, precision, threads, resume } = flags;
  checkComputeOptions(computeOf(flags));
  const changed = applySettings(source.document, flags.set);
  const scenario = parseScenario(changed);
  const framesSet = flags.set?.some((assignment) => /^\s*run(\.frames)?\s*=/i.test(assignment));
  const document = source.projectPath && resume && !framesSet ? keepingInterval(source.document, changed) : changed;
  const assets = await source.assetsFor(document);
  const projectPath = projectPathFor(source, flags);
  const bar = new ProgressBar();
  const { status, summary } = await interruptible((signal) =>
    runIntoFolder({
      document,
      assets,
      compute: { backend, precision, threads },
      projectPath,
      resume,
      copyOf: resume ? source.projectPath : undefined,
      signal,
      platform: nodePlatform,
      rasterise: svgToPngApart,
      checkpointSeconds: flags.checkpointEvery,
      onNote: note,
      onDeviceLost: ({ message }) => note(`${message} Going on from the last checkpoint.`),
      onOpen: (run) => note(describePlan(run)),
      onWarning: warn,
      onProgress({ phase, fraction, time }) {
        if (phase === 'starting') bar.update('Relaxing', fraction);
        else bar.update('Running', fraction, `t = ${formatQuantity(time, hasReducedUnits(scenario) ? '' : 's')}`);
      },
    }),
  ).finally(() => bar.clear());
  if (summary && flags.json) printJson(summary);
  else if (summary) print(describeSummary(summary, dirname(projectPath), scenario));
  if (status === 'paused')
    throw new RunError(`The run was stopped. To go on: mesogen run ${shellPath(projectPath)} --resume`);
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('run a scenario and write its results')
    .argument('<source>', 'a scenario file, a project or the id of an example')
    .option('--out <folder>', 'where the results go; out/NAME unless given');
  addComputeOptions(command)
    .addOption(setOption())
    .option('--resume', 'go on from the last checkpoint')
    .addOption(checkpointOption())
    .option('--json', 'print the summary as JSON')
    .action(async (name: string, flags: RunFlags) => {
      const source = await openSource(name, flags.resume);
      await runSource(source, flags).catch((error) =>
        Promise.reject(placeProblems(error, { set: flags.set }, source.locate)),
      );
    });
}

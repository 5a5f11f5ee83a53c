import type { Command } from 'commander';
import { RunError } from '../../shared/core/errors';
import { modelOf } from '../../shared/models/registry';
import { describeEstimate, describeMatch } from '../../shared/run/fits/figures';
import { assumptionsOf } from '../../shared/run/fits/fit';
import type { FitProgress } from '../../shared/run/fits/progress';
import { reportOf } from '../../shared/run/fits/report';
import { searchFit } from '../../shared/run/fits/search';
import { traceIn } from '../../shared/run/fits/trace';
import { parseScenario } from '../../shared/run/parse';
import { nodePlatform } from '../compute/node-platform';
import { shellPath } from '../files/shell';
import type { FitFolder } from '../fits/folder';
import { resultOf, writeResults } from '../fits/results';
import { addFitOptions, type FitFlags, fitFolderFor } from './fit-options';
import { interruptible } from './interrupt';
import { computeOf } from './options';
import { note, ProgressBar, print, printJson, table, warn } from './terminal';

async function search(folder: FitFolder, flags: FitFlags): Promise<void> {
  const { fit } = folder;
  const compute = computeOf(flags, { precision: folder.stored.precision });
  const context = { platform: nodePlatform, compute, assets: await folder.assets() };
  modelOf(fit.document).plan(parseScenario(fit.document), compute).warnings.forEach(warn);
  for (const message of assumptionsOf(fit)) warn({ path: '', message });
  const bar = new ProgressBar();
  async function onProgress(progress: FitProgress): Promise<void> {
    const improved = progress.steps > folder.stored.progress.steps;
    await folder.keep(progress);
    const report = improved && reportOf(fit, progress);
    if (!report) return;
    const values = report.estimates.map((estimate) => `${estimate.parameter.key} = ${describeEstimate(estimate)[1]}`);
    note(`Step ${progress.steps}: ${values.join(', ')}`);
  }
  await interruptible((signal) => {
    const trace = traceIn(context, fit, {
      signal,
      onProgress({ phase, fraction }) {
        // A log gets the steps alone, since a fit takes dozens of runs.
        if (process.stderr.isTTY)
          bar.update(`Run ${folder.stored.progress.runs + 1}${phase === 'starting' ? ', relaxing' : ''}`, fraction);
      },
    });
    return searchFit(fit, trace, { signal, from: folder.stored.progress, onProgress });
  }).finally(() => bar.clear());
}

async function runFit(name: string, flags: FitFlags): Promise<void> {
  const folder = await fitFolderFor(name, flags);
  const { fit, path } = folder;
  const { runs } = folder.stored.progress;
  note(`${fit.title}: fitting ${fit.output.name}${runs > 0 ? `, going on after ${runs} runs` : ''}`);
  await search(folder, flags);
  const { progress } = folder.stored;
  const report = reportOf(fit, progress);
  if (report) {
    const files = await writeResults(folder, report);
    const rows = report.estimates.map((estimate) => [estimate.parameter.key, ...describeEstimate(estimate)]);
    if (flags.json) printJson({ ...resultOf(folder, report), files });
    else print(`${table([['key', 'start', 'value', '95% interval'], ...rows])}\n${describeMatch(fit, report)}`);
    note(`Results are in ${path}`);
    if (progress.status === 'stalled' || progress.status === 'unsettled')
      throw new RunError(report.cautions.join('\n'));
    for (const message of report.cautions) warn({ path: '', message });
  }
  if (progress.status === 'searching') {
    throw new RunError(`The fit was stopped after ${progress.runs} runs. To go on: mesogen fit ${shellPath(path)}`);
  }
}

export function addFit(program: Command): void {
  addFitOptions(program.command('fit'))
    .description('adjust up to four values of a scenario until an output matches a measured table')
    .action(runFit);
}

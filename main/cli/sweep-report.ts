import type { Command } from 'commander';
import { RunError } from '../../shared/core/errors';
import { formatNumber, formatQuantity } from '../../shared/core/numbers';
import { type ConvergenceRow, convergenceReport, type ErrorEstimate } from '../../shared/run/sweeps/convergence';
import { outputOf, type SweepResults } from '../../shared/run/sweeps/result';
import { describePoint, describeValue } from '../../shared/run/sweeps/sweep';
import { shellPath } from '../files/shell';
import type { SweepFolder } from '../sweeps/folder';
import { chosenOutput, type PictureChoice, writeReport } from '../sweeps/report';
import { note, print, printJson, table } from './terminal';

export interface ReportFlags extends PictureChoice {
  readonly json?: boolean;
}

export const addReportOptions = (command: Command): Command =>
  command
    .option('--plot <output>', 'what the pictures show, such as solitonRadius')
    .option('--against <key>', 'the key along their horizontal axis; the first unless given')
    .option('--json', 'print the results as JSON');

function pointTable({ sweep }: SweepFolder, results: SweepResults, choice: PictureChoice): string {
  const output = chosenOutput(results, choice);
  const rows = sweep.points.map(({ values }, point) => {
    const value = output && outputOf(results[point], output.name);
    return [
      ...values.map((shown, at) => describeValue(shown, sweep.parameters[at])),
      results[point]?.status ?? 'missing',
      output && value !== undefined ? formatQuantity(value, output.unit, 5) : '',
    ];
  });
  return table([[...sweep.parameters.map(({ key }) => key), 'status', output?.name ?? ''], ...rows]);
}

function errorTable(report: readonly ConvergenceRow[]): string {
  const rows = report
    .filter(({ value, error }) => value !== 0 || error !== 0)
    .map(({ name, unit, value, error, grid, step }) => {
      const part = (estimate?: ErrorEstimate): string =>
        estimate
          ? formatQuantity(estimate.error, unit, 2) +
            (estimate.order ? ` (order ${formatNumber(estimate.order, 2)})` : '')
          : 'unknown';
      const share =
        error !== undefined && error < Math.abs(value) ? `${formatNumber((100 * error) / Math.abs(value), 2)}%` : '';
      return [
        name,
        formatQuantity(value, unit, 5),
        error === undefined ? 'unknown' : formatQuantity(error, unit, 2),
        share,
        part(grid),
        part(step),
      ];
    });
  return table([['output', 'value', 'error', '', 'from the grid', 'from the step'], ...rows]);
}

/** Writes and prints the results so far. Throws a RunError, after that, unless every point has finished. */
export async function reportSweep(folder: SweepFolder, results: SweepResults, flags: ReportFlags): Promise<void> {
  const { sweep } = folder;
  const files = await writeReport(folder, results, flags);
  const errors = Array.isArray(folder.definition.vary) ? undefined : convergenceReport(sweep, results);
  if (flags.json) {
    const points = sweep.points.map(({ values }, point) => {
      const result = results[point];
      const outputs =
        result?.status === 'finished' ? Object.fromEntries(result.outputs.map((o) => [o.name, o.value])) : undefined;
      const error = result?.status === 'failed' ? result.error : undefined;
      return { values, status: result?.status ?? 'missing', outputs, error, folder: folder.pointFolder(point) };
    });
    printJson({ parameters: sweep.parameters, points, convergence: errors, files });
  } else {
    print(errors ? errorTable(errors) : pointTable(folder, results, flags));
    note(`Results are in ${folder.path}`);
  }
  const failures = results.flatMap((result, point) =>
    result?.status === 'failed' ? [`${describePoint(sweep, sweep.points[point])}: ${result.error}`] : [],
  );
  const missing = results.filter((result) => !result).length;
  const lines = [
    ...(missing > 0
      ? [
          `${missing} of ${results.length} points are missing. To go on, here or with "submit" for "run": mesogen sweep run ${shellPath(folder.path)}`,
        ]
      : []),
    ...(failures.length > 0
      ? [`${failures.length} of ${results.length} points failed.`, ...failures.slice(0, 10)]
      : []),
  ];
  if (lines.length > 0) throw new RunError(lines.join('\n'));
}

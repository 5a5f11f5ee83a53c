import { type CsvCell, csvRow, heading } from '../../formats/csv';
import { outputOf, outputsAmong, type SweepResults } from './result';
import type { Sweep } from './sweep';

/** A row for each point: its parameters, its status, every output in SI, and why it failed if it did. */
export function sweepTable(
  { parameters, points }: Sweep,
  results: SweepResults,
): { header: string[]; rows: CsvCell[][] } {
  const outputs = outputsAmong(results);
  const header = [
    ...parameters.map(({ key, unit }) => heading(key, unit)),
    'status',
    ...outputs.map(({ name, unit }) => heading(name, unit)),
    'error',
  ];
  const rows = points.map(({ values }, point) => {
    const result = results[point];
    const error = result?.status === 'failed' ? result.error : '';
    return [...values, result?.status ?? 'missing', ...outputs.map(({ name }) => outputOf(result, name)), error];
  });
  return { header, rows };
}

/** With `folders`, a last column says where each point's run is kept. */
export function sweepCsv(sweep: Sweep, results: SweepResults, folders?: readonly string[]): string {
  const { header, rows } = sweepTable(sweep, results);
  const last = folders ? ['folder', ...folders] : [];
  return [header, ...rows].map((row, at) => csvRow([...row, ...last.slice(at, at + 1)])).join('');
}

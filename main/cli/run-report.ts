import { formatBytes } from '../../shared/core/bytes';
import type { Json } from '../../shared/core/frame';
import { formatDuration } from '../../shared/core/numbers';
import { formatValue, unitIn } from '../../shared/drawing/units';
import type { Run } from '../../shared/run/run';
import { isRecord } from '../../shared/scenario/document';
import { hasReducedUnits } from '../../shared/scenario/reduced';
import type { Summary } from '../sessions/outputs';
import { table } from './terminal';

const MOST_ITEMS = 6;
const HOW_IT_RAN = [
  'name',
  'model',
  'status',
  'wallSeconds',
  'backend',
  'precision',
  'device',
  'plan',
  'warnings',
  'version',
];

export function describePlan({ scenario, model, plan, device, imports }: Run): string {
  const show = (value: number, unit: string): string => formatValue(value, unitIn(unit, hasReducedUnits(scenario)));
  const rows = [
    ['Model', model.title],
    ['Grid', `${plan.grid.cells.join(' × ')} cells of ${show(plan.grid.spacing, 'm')}`],
    ...imports.map(({ file, description }) => ['Field file', `${file}, ${description}`]),
    ['Device', `${device.description} (${device.backend}, ${device.precision})`],
    ['Memory', formatBytes(plan.memoryBytes)],
    ...plan.figures.map(({ label, value, unit, note }) => [label, show(value, unit) + (note ? `  (${note})` : '')]),
  ];
  return `${scenario.name}\n${table(rows, '  ')}`;
}

function rowsOf(key: string, value: Json): string[][] {
  const show = (item: Json): string => (typeof item === 'number' ? String(Number(item.toPrecision(6))) : String(item));
  if (isRecord(value)) return Object.entries(value).flatMap(([name, child]) => rowsOf(`${key}.${name}`, child));
  if (!Array.isArray(value)) return [[key, show(value)]];
  const shown = value.slice(0, MOST_ITEMS);
  const more = value.length > MOST_ITEMS ? [[key, `and ${value.length - MOST_ITEMS} more in summary.json`]] : [];
  if (shown.some(isRecord)) return [...shown.flatMap((item, at) => rowsOf(`${key}[${at}]`, item)), ...more];
  return [[key, shown.map(show).join('  ') || 'none'], ...more];
}

export function describeSummary(summary: Summary, folder: string): string {
  const results = Object.entries(summary).filter(([key]) => !HOW_IT_RAN.includes(key));
  const ending = summary.status === 'finished' ? 'Finished in' : 'Stopped after';
  const rows = results.flatMap(([key, value]) => rowsOf(key, value));
  return `${ending} ${formatDuration(summary.wallSeconds)}. Results are in ${folder}\n${table(rows, '  ')}`;
}

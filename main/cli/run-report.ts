import { formatBytes } from '../../shared/core/bytes';
import { formatDuration } from '../../shared/core/numbers';
import { SUMMARY_UNITS } from '../../shared/core/summary';
import { formatValue, unitIn } from '../../shared/drawing/units';
import { modelOf } from '../../shared/models/registry';
import type { Run } from '../../shared/run/run';
import type { BaseScenario } from '../../shared/scenario/base';
import { hasReducedUnits } from '../../shared/scenario/reduced';
import type { Summary } from '../sessions/outputs';
import { summaryRows } from './summary-rows';
import { table } from './terminal';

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

export function describePlan({ scenario, model, plan, device, imports, forecast }: Run): string {
  const show = (value: number, unit: string): string => formatValue(value, unitIn(unit, hasReducedUnits(scenario)));
  const rows = [
    ['Model', model.title],
    ['Grid', `${plan.grid.cells.join(' × ')} cells of ${show(plan.grid.spacing, 'm')}`],
    ...imports.map(({ file, description }) => ['Field file', `${file}, ${description}`]),
    ['Device', `${device.description} (${device.backend}, ${device.precision})`],
    ['Memory', formatBytes(plan.memoryBytes)],
    [
      'Wall time',
      `about ${formatDuration(forecast.wallSeconds)}${device.backend === 'gpu' ? ' on the CPU' : ''}  (projected)`,
    ],
    ['Disk space', `about ${formatBytes(forecast.diskBytes)}  (projected; twice that while the project is saved)`],
    ...plan.figures.map(({ label, value, unit, note }) => [label, show(value, unit) + (note ? `  (${note})` : '')]),
  ];
  return `${scenario.name}\n${table(rows, '  ')}`;
}

export function describeSummary(summary: Summary, folder: string, scenario: BaseScenario): string {
  const { quantities } = modelOf(scenario);
  const unitOf = (key: string): string => {
    const name = key.slice(key.lastIndexOf('.') + 1);
    const unit = SUMMARY_UNITS.get(name) ?? quantities.find((quantity) => quantity.name === name)?.unit;
    return key.startsWith('steps.') ? '' : unitIn(unit ?? '', hasReducedUnits(scenario));
  };
  const results = Object.entries(summary).filter(([key]) => !HOW_IT_RAN.includes(key));
  const ending = summary.status === 'finished' ? 'Finished in' : 'Stopped after';
  const rows = results.flatMap(([key, value]) => summaryRows(key, value, unitOf));
  return `${ending} ${formatDuration(summary.wallSeconds)}. Results are in ${folder}\n${table(rows, '  ')}`;
}

import type { Quantity } from '../core/frame';
import { quantitiesNamed } from '../core/quantity';
import type { FieldNames } from './sampling';

const FLOW_SERIES = [
  'meanVelocityX',
  'meanVelocityY',
  'meanVelocityZ',
  'maxSpeed',
  'flowRate',
  'outflowRate',
  'pressureDrop',
  'ericksenNumber',
  'reynoldsNumber',
] as const;

const SOLITON_SERIES = [
  'solitonCount',
  'solitonBirths',
  'solitonDeaths',
  'charge',
  'solitonRadius',
  'solitonElongation',
  'solitonDisplacementX',
  'solitonDisplacementY',
  'solitonSpeed',
  'hallAngle',
  'defectCount',
  'hopfIndex',
] as const;

export const FLOW_SERIES_NAMES: readonly string[] = FLOW_SERIES;

export type FlowSeriesName = (typeof FLOW_SERIES)[number];
export type SolitonSeriesName = (typeof SOLITON_SERIES)[number];

/** The series that the analysis of a director and a flow adds to those of the solver. */
export const analysisQuantities: readonly Quantity[] = quantitiesNamed(...FLOW_SERIES, ...SOLITON_SERIES);

/** What probes and profiles call each of a model's fields. */
export function fieldNamesOf(quantities: readonly Quantity[]): FieldNames {
  return Object.fromEntries(quantities.map(({ name, label, unit }) => [name, { label: label.toLowerCase(), unit }]));
}

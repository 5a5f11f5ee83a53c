import type { DisplayUnit } from '../../shared/core/numbers';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { valueAt } from '../../shared/scenario/document';
import { siValue, unitFactor } from '../../shared/scenario/units';
import { prettyUnit } from '../format';
import { typedUnit } from './typed-value';

/** The units in which to show results, by their SI units. */
export type TypedUnits = ReadonlyMap<string, DisplayUnit>;

const onFaces = (key: string): string[] =>
  [...'xyz'].flatMap((axis) => ['low', 'high'].map((end) => `boundaries.${axis}.${end}.${key}`));

/** The keys that say in which unit the user thinks of each kind of result. */
const LEADS = {
  m: ['grid.size', 'grid.spacing'],
  s: ['run.duration'],
  'm/s': onFaces('velocity'),
  'm^3/s': onFaces('flowRate'),
  Pa: onFaces('pressure'),
};

export function typedUnitsOf(document: ScenarioDocument | undefined): TypedUnits {
  const units = new Map<string, DisplayUnit>();
  for (const [si, keys] of Object.entries(LEADS)) {
    const typed = keys
      .flatMap((key) => valueAt(document, key) ?? [])
      .find((value) => typeof value === 'string' && !Number.isNaN(siValue(value, si)));
    const unit = typed === undefined ? undefined : typedUnit(typed, si);
    if (unit) units.set(si, { factor: unitFactor(unit), label: prettyUnit(unit) });
  }
  return units;
}

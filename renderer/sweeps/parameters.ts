import { InputError } from '../../shared/core/errors';
import type { Json } from '../../shared/core/frame';
import { AXIS_NAMES } from '../../shared/core/vector';
import { unitIn } from '../../shared/drawing/units';
import type { Sweep } from '../../shared/run/sweeps/sweep';
import { pathsNamed, SEEDS, type Variation } from '../../shared/run/sweeps/sweep';
import { readValues } from '../../shared/run/sweeps/values';
import { formatPath, parsePath, valueAt } from '../../shared/scenario/document';
import { childPlaces, type Place, sentenceCase, titleOf } from '../form/schema';
import { shownValue } from '../form/typed-value';
import { nameOfKey, rootOf } from '../form/wording';

export interface Sweepable {
  /** Its key. */
  readonly value: string;
  readonly label: string;
  readonly unit: string;
  /** Values to try, to show how they are typed. */
  readonly example: string;
  /** Whether it takes any number, rather than whole ones or choices. */
  readonly smooth?: boolean;
}

const NOT_SWEPT = ['version', 'model', 'name', 'description', 'changes', 'analysis'];

function exampleAround(now: Json | undefined, unit: string): string {
  const value = Number(shownValue(now, unit));
  return value ? `${Number((value / 2).toPrecision(3))}..${Number((2 * value).toPrecision(3))}:4` : '1, 2, 5';
}

/** Every number and choice that the scenario has or could have as it stands, named as the panels name it. */
export function sweepables(root: Place, scenario: object, reduced: boolean): Sweepable[] {
  function under(place: Place, titles: readonly string[]): Sweepable[] {
    const { schema, path } = place;
    const [key, now] = [formatPath(path), valueAt(scenario, path)];
    const label = [...titles.slice(-2), titleOf(place)].join(' › ');
    const unit = unitIn((schema.prefixItems?.[0] ?? schema)['x-unit'] ?? '', reduced);
    const parts = key === 'grid.size' ? place.value : key === 'grid.cells' && !place.value ? undefined : now;
    if (schema.prefixItems && Array.isArray(parts)) {
      return parts.map((part, at) => ({
        value: `${key}[${at}]`,
        label: `${label} ${AXIS_NAMES[at] ?? at + 1}`,
        unit,
        example: exampleAround(part, unit),
        smooth: schema.prefixItems?.[0].type !== 'integer',
      }));
    }
    const choices = schema.type === 'boolean' ? [true, false] : schema.enum;
    if (choices) return [{ value: key, label, unit: '', example: choices.join(', ') }];
    if (schema['x-unit'] !== undefined || schema.type === 'number' || schema.type === 'integer') {
      return [{ value: key, label, unit, example: exampleAround(now, unit), smooth: schema.type !== 'integer' }];
    }
    return now === undefined ? [] : childPlaces(place).flatMap((child) => under(child, [...titles, titleOf(place)]));
  }
  const seeds = pathsNamed(scenario, 'seed').length > 0;
  return [
    ...childPlaces(root)
      .filter(({ path }) => !NOT_SWEPT.includes(String(path[0])))
      .flatMap((place) => under(place, [])),
    ...(seeds ? [{ value: SEEDS, label: 'Every random seed', unit: '', example: '1..8' }] : []),
  ];
}

/** As in the panels, a bare number is in the unit beside its box. */
export function variationOf(
  { key, text }: { readonly key: string; readonly text: string },
  known: readonly Sweepable[],
): Variation & { values: Json[] } {
  const parameter = known.find(({ value }) => value === key);
  if (!parameter) throw InputError.at(key, 'The scenario no longer has this. Choose another parameter.');
  const { unit, label } = parameter;
  const isBare = (value: Json): boolean => typeof value === 'number' || /^[-+−\d.,e]+$/i.test(String(value));
  return { key, values: readValues(label, text).map((value) => (unit && isBare(value) ? `${value} ${unit}` : value)) };
}

/** A sweep for the eye alone: in place of its keys it has what the panels call them. */
export function withNamedParameters(sweep: Sweep): Sweep {
  const root = rootOf(sweep.points[0].document);
  const named = (key: string): string =>
    key === SEEDS ? 'Random seed' : key.includes(' ') ? sentenceCase(key) : nameOfKey(root, parsePath(key));
  return { ...sweep, parameters: sweep.parameters.map((parameter) => ({ ...parameter, key: named(parameter.key) })) };
}

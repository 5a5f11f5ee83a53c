import type { Field, Quantity } from './frame';
import { FIELDS, SERIES } from './quantity-table';

export type FieldName = keyof typeof FIELDS;
export type SeriesName = keyof typeof SERIES;
export type QuantityName = FieldName | SeriesName;

export type FieldValues = { readonly [Name in FieldName]?: Field };
export type SeriesValues = { readonly [Name in SeriesName]?: number };

/** `Given`, if it has no key that `Declared` lacks. Unlike a plain annotation, this sees keys that come by a spread. */
export type OnlyKeysOf<Declared, Given> = Given & Record<Exclude<keyof Given, keyof Declared>, never>;

/** Fields for a frame. A key that is not in the table does not compile. */
export const checkedFields = <Given extends FieldValues>(fields: OnlyKeysOf<FieldValues, Given>): Given => fields;

/** Series for a frame or an analysis. A key that is not in the table does not compile. */
export const checkedSeries = <Given extends SeriesValues>(values: OnlyKeysOf<SeriesValues, Given>): Given => values;

/** A quantity of the table, in words that fit one model better. */
interface Reworded extends Partial<Pick<Quantity, 'label' | 'meaning'>> {
  readonly name: QuantityName;
}

const isField = (name: QuantityName): name is FieldName => Object.hasOwn(FIELDS, name);

function declarationOf(name: QuantityName): Quantity {
  return isField(name) ? { name, ...FIELDS[name] } : { name, ...SERIES[name], kind: 'series' };
}

export function quantitiesNamed(...entries: readonly (QuantityName | Reworded)[]): Quantity[] {
  return entries.map((entry) =>
    typeof entry === 'string' ? declarationOf(entry) : { ...declarationOf(entry.name), ...entry },
  );
}

/** For a model that is posed without dimensions. */
export function withoutUnits(quantities: readonly Quantity[]): Quantity[] {
  return quantities.map((quantity) => ({ ...quantity, unit: '' }));
}

import { InputError, type Problem } from '../core/errors';
import type { Field, Frame, Quantity } from '../core/frame';
import type { BaseScenario } from '../scenario/base';
import { looseName, suggestion } from '../scenario/spelling';
import type { FrameRecord } from './run';

type Storage = Pick<BaseScenario['run'], 'fieldsEvery' | 'storedFields'>;

/** Whether a frame that holds fields holds this one. No field can be drawn without the solids, so they always stay. */
export function isStored({ storedFields }: Storage, name: string): boolean {
  return name === 'solid' || (storedFields?.some((asked) => looseName(asked) === looseName(name)) ?? true);
}

/** Whether a stored frame has any field, and is not merely a sample of the series. */
export const holdsFields = ({ fields }: Frame): boolean => Object.keys(fields).length > 0;

/** Throws an InputError if `run.storedFields` names something that is not among a model's fields. */
export function checkStoredFields({ storedFields = [] }: Storage, quantities: readonly Quantity[]): void {
  const names = quantities.filter(({ kind }) => kind !== 'series').map(({ name }) => name);
  const problems = storedFields.flatMap((asked, at): Problem[] => {
    if (names.some((name) => looseName(name) === looseName(asked))) return [];
    const message = `This model has no field "${asked}". ${suggestion(asked, names)}`;
    return [{ path: `run.storedFields[${at}]`, message }];
  });
  if (problems.length > 0) throw new InputError(problems);
}

/** Warns of each field in `run.storedFields` that the model has, but that this scenario's frames lack. */
export function absentFieldWarnings({ storedFields = [] }: Storage, { fields }: Frame): Problem[] {
  const names = Object.keys(fields);
  return storedFields.flatMap((asked, at) => {
    if (names.some((name) => looseName(name) === looseName(asked))) return [];
    const message = `This run computes no "${asked}", so none is stored. Its fields are ${names.join(', ')}.`;
    return [{ path: `run.storedFields[${at}]`, message }];
  });
}

function fieldsWhere(fields: Frame['fields'], keeps: (name: string) => boolean): Record<string, Field> {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => keeps(name)));
}

/** A frame as it is stored: with the chosen fields at every `fieldsEvery`th frame and at the last, else with none. */
export function storedPart(record: FrameRecord, storage: Storage, isLast: boolean): FrameRecord {
  const { time, grid, values, fields, unstructured } = record.frame;
  const names = Object.keys(fields);
  if (!isLast && record.index % (storage.fieldsEvery ?? 1) !== 0) {
    return { ...record, frame: { time, grid, values, fields: {}, omitted: names } };
  }
  const omitted = names.filter((name) => !isStored(storage, name));
  if (omitted.length === 0) return record;
  // On a mesh or on particles, the director and the order are derived from Q when they are exported.
  const own = unstructured && {
    ...unstructured,
    fields: fieldsWhere(unstructured.fields, (name) => name === 'q' || isStored(storage, name)),
  };
  const kept = fieldsWhere(fields, (name) => !omitted.includes(name));
  return { ...record, frame: { ...record.frame, fields: kept, ...(own && { unstructured: own }), omitted } };
}

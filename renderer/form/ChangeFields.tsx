import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatPath } from '../../shared/scenario/document';
import { IconButton } from '../controls/Button';
import { Select } from '../controls/inputs';
import { edit, useChecked } from '../state/scenario';
import { isIgnored } from './ignored';
import { Problems } from './Problems';
import { asRecord, effective, freshValue, type Place, titleOf, withKey } from './schema';
import { changeablePlaces, changedPlace, stageOf } from './timed-changes';
import { nameOfKey } from './wording';

interface ChangeProps {
  readonly change: Place;
  /** Gives the usual control for a place. */
  readonly control: (place: Place) => ReactElement;
}

/** The values that one timed change sets, each with the control that it has in the panels. */
export function ChangeFields({ change, control }: ChangeProps): ReactElement | null {
  const { root, good, reduced } = useChecked();
  if (!root) return null;
  const stage = stageOf(root, change);
  const own = asRecord(change.value);
  const set = asRecord(own.set);
  const put = (key: string, value: Place['value']): void =>
    edit(change.with({ ...own, set: withKey(set, key, value) }));
  const options = changeablePlaces(stage)
    .filter((place) => !Object.hasOwn(set, formatPath(place.path)) && !isIgnored(place, good?.idle))
    .map((place) => ({ value: place, label: nameOfKey(stage, place.path) }))
    .sort((a, b) => Number(b.value.path[0] === 'drive') - Number(a.value.path[0] === 'drive'));
  return (
    <>
      {Object.keys(set).map((key) => {
        const place = changedPlace(stage, change, key);
        const path = place?.path.slice(change.path.length + 1);
        const name = path ? nameOfKey(stage, path) : key;
        return (
          <fieldset key={key} className="stack changed" aria-label={`New ${name}`}>
            <span className="cluster">
              <span className="grow clip help">{name}</span>
              <IconButton icon={X} label={`Leave ${name} unchanged`} onClick={() => put(key, undefined)} />
            </span>
            {place ? (
              control({
                ...place,
                schema: { ...place.schema, title: typeof path?.at(-1) === 'number' ? 'Value' : titleOf(place) },
              })
            ) : (
              <Problems path={[...change.path, 'set', key]} deep />
            )}
          </fieldset>
        );
      })}
      <Select<Place | undefined>
        label={`Add a value to ${titleOf(change)}`}
        placeholder="Choose what changes…"
        value={undefined}
        options={options}
        onChange={(place) =>
          place && put(formatPath(place.path), effective(place) ?? freshValue(place.schema, reduced))
        }
      />
    </>
  );
}

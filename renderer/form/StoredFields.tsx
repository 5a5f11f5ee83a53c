import type { ReactElement } from 'react';
import { isStored } from '../../shared/run/stored-fields';
import { Switch } from '../controls/inputs';
import { Row, Section } from '../controls/layout';
import { edit, useChecked } from '../state/scenario';
import { Problems } from './Problems';
import { asList, type Place, titleOf } from './schema';

/** A switch for each of the model's fields. With all of them on, the key is left out. */
export function StoredFields({ place }: { readonly place: Place }): ReactElement {
  const model = useChecked((checked) => checked.model);
  const fields = model?.quantities.filter(({ kind, name }) => kind !== 'series' && name !== 'solid') ?? [];
  const storage = { storedFields: place.value === undefined ? undefined : asList(place.value).map(String) };
  const toggle = (toggled: string, on: boolean): void => {
    const names = fields.map(({ name }) => name).filter((name) => (name === toggled ? on : isStored(storage, name)));
    edit(place.with(names.length === fields.length ? undefined : names));
  };
  return (
    <Section title={titleOf(place)} help="Each field takes disk space at every frame that stores fields.">
      <Problems path={place.path} deep />
      {fields.map(({ name, label, meaning }) => (
        <Row key={name} label={label} help={meaning}>
          <Switch label={`Store ${label}`} on={isStored(storage, name)} onChange={(on) => toggle(name, on)} />
        </Row>
      ))}
    </Section>
  );
}

import { Plus, Trash2 } from 'lucide-react';
import { createContext, type ReactElement, useContext } from 'react';
import { formatPath } from '../../shared/scenario/document';
import type { JsonSchema } from '../../shared/scenario/json-schema';
import { Button, IconButton } from '../controls/Button';
import { Select, Switch } from '../controls/inputs';
import { Row, Section } from '../controls/layout';
import { MenuButton } from '../controls/MenuButton';
import { addEntry } from '../state/placement';
import { edit, useChecked } from '../state/scenario';
import { BoxFields } from './BoxFields';
import { isIgnored } from './ignored';
import { isWithin, Problems } from './Problems';
import { StoredFields } from './StoredFields';
import {
  childPlaces,
  effective,
  formOf,
  freshValue,
  itemSchema,
  optionIndex,
  optionLabel,
  optionsOf,
  type Place,
  switchedValue,
  titleOf,
} from './schema';
import { ValueField } from './ValueField';

interface FieldProps {
  readonly place: Place;
}

/** Tells which places to leave out of the forms below, because other controls show them. */
export const ShownElsewhere = createContext<(place: Place) => boolean>(() => false);

const mayBeAbsent = ({ required, schema }: Place): boolean => !required && schema.default === undefined;
const keyOf = (place: Place): string => formatPath(place.path);

/** The fields of a block or the entries of a list, with the rare ones folded away. */
export function Fields({ places }: { readonly places: readonly Place[] }): ReactElement {
  const elsewhere = useContext(ShownElsewhere);
  const problems = useChecked((checked) => checked.problems);
  const idle = useChecked((checked) => checked.good?.idle);
  const shown = places.filter(
    (place) => place.schema.const === undefined && !elsewhere(place) && !isIgnored(place, idle),
  );
  const rare = shown.filter(({ schema, path }) => schema['x-advanced'] && path.length > 1);
  const troubled = rare.some((place) => problems.some(({ path }) => isWithin(path, keyOf(place))));
  const field = (place: Place): ReactElement => <Field key={keyOf(place)} place={place} />;
  return (
    <>
      {shown.filter((place) => !rare.includes(place)).map(field)}
      {rare.length > 0 && (
        <details className="more" ref={(details) => void (details && troubled && details.setAttribute('open', ''))}>
          <summary>More options</summary>
          <div className="stack">{rare.map(field)}</div>
        </details>
      )}
    </>
  );
}

/** A choice among a union's alternatives, then the fields of the chosen one. */
export function Alternatives({ place, label }: FieldProps & { readonly label: string }): ReactElement {
  const reduced = useChecked((checked) => checked.reduced);
  const options = optionsOf(place.schema) ?? [];
  const value = effective(place);
  const chosen: JsonSchema | undefined = options[optionIndex(options, value)];
  const choices = options.map((option) => ({ value: option, label: optionLabel(option) }));
  const plain = chosen && chosen.const === undefined && !chosen.properties;
  return (
    <>
      <Row
        label={label}
        help={chosen?.description ?? place.schema.description}
        notes={!plain && <Problems path={place.path} />}
      >
        <Select<JsonSchema | undefined>
          label={label}
          value={chosen}
          options={mayBeAbsent(place) ? [{ value: undefined, label: 'None' }, ...choices] : choices}
          onChange={(option) => edit(place.with(option && switchedValue(option, chosen, value, reduced)))}
        />
      </Row>
      <Problems path={[...place.path, 'kind']} />
      {plain ? (
        <Field place={{ ...place, value, required: true, schema: { title: `${label} value`, ...chosen } }} />
      ) : (
        <Fields places={childPlaces(place)} />
      )}
    </>
  );
}

function Entries({ place }: FieldProps): ReactElement {
  const title = titleOf(place);
  const item = itemSchema(place.schema) ?? {};
  const kinds = optionsOf(item)?.map((option) => ({
    label: optionLabel(option),
    help: option.description,
    onSelect: () => addEntry(place, option),
  }));
  const button = (
    <Button icon={Plus} aria-label={`Add to ${title}`} onClick={kinds ? undefined : () => addEntry(place, item)}>
      Add
    </Button>
  );
  return (
    <Section
      title={title}
      help={place.schema.description}
      actions={kinds ? <MenuButton groups={[{ items: kinds }]}>{button}</MenuButton> : button}
    >
      <Problems path={place.path} />
      <Fields places={childPlaces(place)} />
    </Section>
  );
}

/** A titled block. One that may be absent has a switch, and an entry of a list can be removed. */
export function Block({ place }: FieldProps): ReactElement {
  const reduced = useChecked((checked) => checked.reduced);
  const title = titleOf(place);
  const present = effective(place) !== undefined || !mayBeAbsent(place);
  const toggle = (on: boolean): void => edit(place.with(on ? freshValue(place.schema, reduced) : undefined));
  const actions =
    typeof place.path.at(-1) === 'number' ? (
      <IconButton icon={Trash2} label={`Remove ${title}`} onClick={() => toggle(false)} />
    ) : (
      mayBeAbsent(place) && <Switch label={`Use ${title}`} on={present} onChange={toggle} />
    );
  return (
    <Section title={title} help={place.schema.description} actions={actions}>
      {optionsOf(place.schema) ? (
        present && <Alternatives place={{ ...place, required: true }} label="Kind" />
      ) : (
        <>
          <Problems path={place.path} />
          {present && <Fields places={childPlaces(place)} />}
        </>
      )}
    </Section>
  );
}

/** The control for any place in a scenario, chosen by its declaration alone. */
export function Field({ place }: FieldProps): ReactElement {
  const { schema, path } = place;
  const options = optionsOf(schema);
  if (schema['x-widget'] === 'fields') return <StoredFields place={place} />;
  if (schema['x-widget'] === 'box') return <BoxFields />;
  if (itemSchema(schema)) return <Entries place={place} />;
  if (schema.properties) return <Block place={place} />;
  if (!options || options.every((option) => option.const === undefined && !option.properties && !option.prefixItems)) {
    return <ValueField place={options ? { ...place, schema: { ...schema, type: 'number' } } : place} />;
  }
  const holdsFields = options.some((option) => option.properties);
  if (holdsFields && (path.length <= 2 || typeof path.at(-1) === 'number')) return <Block place={place} />;
  const open = Object.keys(formOf(schema, effective(place))?.properties ?? {}).length > 1;
  return (
    <fieldset className={open ? 'stack nested' : 'stack'} aria-label={`${titleOf(place)} settings`}>
      <Alternatives place={place} label={titleOf(place)} />
    </fieldset>
  );
}

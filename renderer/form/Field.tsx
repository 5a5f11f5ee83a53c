import { Plus, Trash2 } from 'lucide-react';
import { createContext, Fragment, type ReactElement, useContext } from 'react';
import { formatPath, valueAt } from '../../shared/scenario/document';
import type { JsonSchema } from '../../shared/scenario/json-schema';
import type { Waveform } from '../../shared/scenario/waveform';
import { Button, IconButton } from '../controls/Button';
import { Select, Switch } from '../controls/inputs';
import { Row, Section } from '../controls/layout';
import { MenuButton } from '../controls/MenuButton';
import { addEntry } from '../state/placement';
import { edit, useChecked } from '../state/scenario';
import { BoxFields } from './BoxFields';
import { ChangeFields } from './ChangeFields';
import { isIgnored } from './ignored';
import { MeshSize } from './MeshSize';
import { isWithin, Problems } from './Problems';
import { StoredFields } from './StoredFields';
import {
  asRecord,
  childPlaces,
  effective,
  formOf,
  freshValue,
  itemSchema,
  optionIndex,
  optionLabel,
  optionsOf,
  type Place,
  placeAt,
  switchedValue,
  titleOf,
} from './schema';
import { ValueField } from './ValueField';
import { WaveformPreview } from './WaveformPreview';

interface FieldProps {
  readonly place: Place;
}

const NOWHERE = (): boolean => false;

/** Tells which places to leave out of the forms below, because other controls show them. */
export const ShownElsewhere = createContext<(place: Place) => boolean>(NOWHERE);

const mayBeAbsent = ({ required, schema }: Place): boolean => !required && schema.default === undefined;
const keyOf = (place: Place): string => formatPath(place.path);

const driveOf = ({ path }: Place): string | undefined =>
  path.length === 2 && path[0] === 'drive' ? String(path[1]) : undefined;
const isChange = ({ path }: Place): boolean => path.length === 2 && path[0] === 'changes';

/** How one drive goes in time, once that drive is set. */
export function WaveformField({
  drive,
  label = 'In time',
}: {
  readonly drive?: string;
  readonly label?: string;
}): ReactElement | null {
  const { root, good, reduced } = useChecked();
  const place = root && drive ? placeAt(root, ['drive', 'waveforms', drive]) : undefined;
  if (!place || !good || isIgnored(place, good.idle)) return null;
  const wave = place.value && (valueAt(good.scenario, place.path) as Waveform | undefined);
  return (
    <fieldset className={wave ? 'stack nested' : 'stack'} aria-label={`${titleOf(place)} in time`}>
      <Alternatives place={place} label={label} absent="Constant" />
      {wave && <WaveformPreview wave={wave} duration={good.scenario.run.duration} reduced={reduced} />}
    </fieldset>
  );
}

/** The fields of a block or the entries of a list, with the rare ones folded away. */
export function Fields({ places }: { readonly places: readonly Place[] }): ReactElement {
  const elsewhere = useContext(ShownElsewhere);
  const problems = useChecked((checked) => checked.problems);
  const idle = useChecked((checked) => checked.good?.idle);
  const shown = places.filter(
    (place) => place.schema.const === undefined && !elsewhere(place) && !isIgnored(place, idle),
  );
  const rare = shown.filter(
    ({ schema, path, value }) => schema['x-advanced'] && path.length > 1 && !(path.at(-1) === 'array' && value),
  );
  const troubled = rare.some((place) => problems.some(({ path }) => isWithin(path, keyOf(place))));
  const field = (place: Place): ReactElement => (
    <Fragment key={keyOf(place)}>
      <Field place={place} />
      {!place.schema.properties && <WaveformField drive={driveOf(place)} />}
    </Fragment>
  );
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
export function Alternatives({
  place,
  label,
  absent = 'None',
}: FieldProps & { readonly label: string; readonly absent?: string }): ReactElement {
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
          options={mayBeAbsent(place) ? [{ value: undefined, label: absent }, ...choices] : choices}
          onChange={(option) => edit(place.with(option && switchedValue(option, chosen, value, reduced)))}
        />
      </Row>
      <Problems path={[...place.path, 'kind']} />
      {asRecord(value).kind === 'stl' && <MeshSize place={place} />}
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
          {present && (
            <Fields places={childPlaces(place).filter(({ path }) => !isChange(place) || path[2] !== 'set')} />
          )}
          {isChange(place) && (
            <ShownElsewhere value={NOWHERE}>
              <ChangeFields change={place} control={(changed) => <Field place={changed} />} />
            </ShownElsewhere>
          )}
          <WaveformField drive={driveOf(place)} />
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

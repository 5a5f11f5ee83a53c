import { FolderOpen, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Json } from '../../shared/core/frame';
import { formatNumber } from '../../shared/core/numbers';
import { AXIS_NAMES } from '../../shared/core/vector';
import { unitIn } from '../../shared/drawing/units';
import { formatPath } from '../../shared/scenario/document';
import type { JsonSchema } from '../../shared/scenario/json-schema';
import { readValueText } from '../../shared/scenario/text';
import { unitFactor } from '../../shared/scenario/units';
import { Button, IconButton } from '../controls/Button';
import { Select, Switch, TextInput } from '../controls/inputs';
import { Row } from '../controls/layout';
import { prettyUnit } from '../format';
import { attachFile, pickUploads } from '../state/files';
import { attempt } from '../state/notices';
import { edit, useChecked } from '../state/scenario';
import { componentsInEffect, valueInEffect, wordsInEffect } from './in-effect';
import { Problems } from './Problems';
import { RubbingField } from './RubbingField';
import { rubbingPlaneOf } from './rubbing';
import { asList, effective, freshValue, type Place, sentenceCase, titleOf } from './schema';
import { shownValue, typedUnit, typedValue, withComponent } from './typed-value';

interface ControlProps {
  readonly place: Place;
  readonly label: string;
}

const isNumeric = ({ type }: JsonSchema): boolean =>
  [type].flat().some((name) => name === 'number' || name === 'integer');

/** The unit of a box: the one that its value was typed in, or else the usual one. */
function useUnit(place: Place): string {
  const { schema } = place;
  const usual = useChecked((checked) => unitIn((schema.prefixItems?.[0] ?? schema)['x-unit'] ?? '', checked.reduced));
  return typedUnit(place.value, usual);
}

const roughly = (value: Json, unit: string): string =>
  typeof value === 'number' ? formatNumber(value / unitFactor(unit), 4) : shownValue(value, unit);

export function NumberControl({ place, label }: ControlProps): ReactElement {
  const unit = useUnit(place);
  const invalid = useChecked(({ problems }) => problems.some(({ path }) => path === formatPath(place.path)));
  const good = useChecked((checked) => checked.good);
  const usual = place.required || place.value !== undefined ? undefined : valueInEffect(place, good);
  return (
    <TextInput
      {...{ label, unit, invalid }}
      value={shownValue(effective(place), unit)}
      placeholder={place.required ? 'needed' : usual === undefined ? wordsInEffect(place) : roughly(usual, unit)}
      onCommit={(text) => edit(place.with(typedValue(text, unit)))}
    />
  );
}

function TupleControl({ place, label }: ControlProps): ReactElement {
  const items = place.schema.prefixItems ?? [];
  const unit = useUnit(place);
  const { problems, reduced, good } = useChecked();
  const values = asList(effective(place));
  const usual = values.length > 0 ? [] : componentsInEffect(place, good);
  const commit = (index: number, text: string): void => {
    const typed = typedValue(text, unit);
    const fresh = asList(freshValue(place.schema, reduced));
    const parts = items.map((_, at): Json => values[at] ?? typedValue(shownValue(usual[at], unit), unit) ?? fresh[at]);
    const next = withComponent(parts, index, typed ?? 0, unit);
    edit(
      place.with(
        typed === undefined && !place.required && next.every((value) => shownValue(value, unit) === '0')
          ? undefined
          : next,
      ),
    );
  };
  const long = values.some(
    (value) => typeof value === 'string' && /[(a-df-z]/i.test(shownValue(value, unit)) && value.length > 8,
  );
  return (
    <>
      <span className={long ? 'stack grow formulas' : 'cluster grow'}>
        {items.map((_, index) => {
          const name = items.length <= 3 ? AXIS_NAMES[index] : String(index + 1);
          return (
            <TextInput
              key={name}
              label={`${label} ${name}`}
              placeholder={usual[index] === undefined ? name : roughly(usual[index], unit)}
              value={shownValue(values[index], unit)}
              invalid={problems.some(({ path }) => path === formatPath([...place.path, index]))}
              onCommit={(text) => commit(index, text)}
            />
          );
        })}
      </span>
      {!place.required && place.schema.default === undefined && place.value !== undefined && (
        <IconButton icon={X} label={`Clear ${label}`} onClick={() => edit(place.with(undefined))} />
      )}
    </>
  );
}

function FileControl({ place, label }: ControlProps): ReactElement {
  const choose = async (): Promise<void> => {
    const name = await attachFile(await pickUploads());
    if (name !== undefined) edit(place.with(name));
  };
  return (
    <>
      <Button icon={FolderOpen} className="grow" aria-label={`Choose ${label}`} onClick={() => attempt(choose)}>
        <span className="clip">{String(place.value || 'Choose a file…')}</span>
      </Button>
      {!place.required && place.value !== undefined && (
        <IconButton icon={X} label={`Clear ${label}`} onClick={() => edit(place.with(undefined))} />
      )}
    </>
  );
}

function Control({ place, label }: ControlProps): ReactElement {
  const { schema, required } = place;
  const value = effective(place);
  const set = (next: Json | undefined): void => edit(place.with(next));
  if (schema['x-widget'] === 'file') return <FileControl {...{ place, label }} />;
  if (schema.prefixItems) return <TupleControl {...{ place, label }} />;
  if (isNumeric(schema) || schema['x-unit'] !== undefined) return <NumberControl {...{ place, label }} />;
  if (schema.type === 'boolean' && (required || schema.default !== undefined)) {
    return <Switch label={label} on={value === true} onChange={set} />;
  }
  const choices = schema.type === 'boolean' ? [true, false] : schema.enum;
  if (choices) {
    const name = (choice: Json): string =>
      typeof choice === 'boolean' ? (choice ? 'Yes' : 'No') : sentenceCase(String(choice));
    const unset = required || schema.default !== undefined ? [] : [{ value: undefined, label: 'Automatic' }];
    const options = [...unset, ...choices.map((choice) => ({ value: choice, label: name(choice) }))];
    return <Select<Json | undefined> {...{ label, value, options }} onChange={set} />;
  }
  if (schema.type === 'string') {
    const lines = isProse(schema) ? 4 : undefined;
    return <TextInput {...{ label, lines }} value={String(value ?? '')} onCommit={(text) => set(text || undefined)} />;
  }
  const commit = (text: string): void => void attempt(() => set(text.trim() === '' ? undefined : readValueText(text)));
  return <TextInput label={label} lines={3} value={JSON.stringify(value) ?? ''} onCommit={commit} />;
}

const isProse = (schema: JsonSchema): boolean => 'maxLength' in schema && Number(schema.maxLength) > 2000;

/** One labelled row for a value that holds no further fields. */
export function ValueField({ place }: { readonly place: Place }): ReactElement {
  const { schema, path } = place;
  const label = titleOf(place);
  const unit = useUnit(place);
  const plane = rubbingPlaneOf(path);
  if (plane) return <RubbingField {...{ place, plane }} />;
  return (
    <Row
      label={unit && schema.prefixItems ? `${label} (${prettyUnit(unit)})` : label}
      help={schema.description}
      wide={schema.prefixItems !== undefined || schema.type === 'object' || isProse(schema)}
      notes={<Problems path={path} deep />}
    >
      <Control {...{ place, label }} />
    </Row>
  );
}

import { InputError } from '../core/errors';
import type { Json } from '../core/frame';
import { formatPath, isRecord, type KeyPath, type ScenarioDocument } from './document';
import { childSchemas, choicesOf, formsFor, type JsonSchema, keysOf } from './json-schema';
import { looseName } from './spelling';
import { parseQuantity } from './units';

export const MAX_NESTING = 64;

const BRITISH_AND_AMERICAN = [
  ['centre', 'center'],
  ['colour', 'color'],
  ['minimise', 'minimize'],
];

function spellingKey(name: string): string {
  return BRITISH_AND_AMERICAN.reduce((word, [one, other]) => word.replace(one, other), looseName(name));
}

function respelt(typed: string, names: readonly string[]): string {
  return names.includes(typed) ? typed : (names.find((name) => spellingKey(name) === spellingKey(typed)) ?? typed);
}

function tidyText(text: string, forms: readonly JsonSchema[]): Json {
  const choices = choicesOf(forms).filter((choice) => typeof choice === 'string');
  const choice = respelt(text, choices);
  if (choices.includes(choice)) return choice;
  const types = forms.flatMap((form) => (form['x-unit'] === undefined ? (form.type ?? []) : 'number'));
  if (types.includes('string')) return text;
  const word = text.trim().toLowerCase();
  if (types.includes('boolean') && (word === 'true' || word === 'false')) return word === 'true';
  if (!types.includes('number') && !types.includes('integer')) return text;
  const parsed = parseQuantity(text, '');
  return 'value' in parsed ? parsed.value : text;
}

function tidy(root: JsonSchema, nodes: readonly JsonSchema[], value: Json, path: KeyPath): Json {
  if (path.length > MAX_NESTING) {
    throw InputError.at(formatPath(path.slice(0, 4)), `This nests deeper than ${MAX_NESTING} levels. Flatten it.`);
  }
  const forms = formsFor(root, nodes, value);
  if (typeof value === 'string') return tidyText(value, forms);
  if (Array.isArray(value)) return value.map((item, at) => tidy(root, childSchemas(forms, at), item, [...path, at]));
  if (!isRecord(value)) return value;
  const keys = keysOf(forms);
  const entries = new Map<string, Json>();
  for (const [typed, child] of Object.entries(value)) {
    const key = respelt(typed, keys);
    if (entries.has(key)) throw InputError.at(formatPath([...path, key]), 'This key is given twice. Keep one.');
    const omitted = child === undefined || (child === null && keys.includes(key));
    if (!omitted) entries.set(key, tidy(root, childSchemas(forms, key), child, [...path, key]));
  }
  return Object.fromEntries(entries);
}

/**
 * Puts right what can mean only one thing: the letter case of keys and choices, numbers in quotes, and `null` for an
 * omitted key. The `$schema` key, which is for editors, is dropped.
 */
export function tidied(root: JsonSchema, { $schema: _, ...document }: ScenarioDocument): ScenarioDocument {
  return tidy(root, [root], document, []) as ScenarioDocument;
}

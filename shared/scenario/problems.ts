import type { z } from 'zod';
import { InputError, type Problem } from '../core/errors';
import { formatPath, type KeyPath, type ScenarioDocument, valueAt } from './document';
import { choicesOf, formsFor, formsOf, type JsonSchema, keysOf, schemasAt } from './json-schema';
import { isReducedDocument } from './reduced';
import { closest, suggestion } from './spelling';

type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  integer: 'a whole number',
  number: 'a number',
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'keys in { }',
};

export function shown(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

function describeForm(form: JsonSchema, reduced: boolean): string[] {
  const unit = form['x-unit'];
  if (unit !== undefined)
    return [unit === '' || (reduced && unit !== 'deg') ? 'a number' : `a quantity such as "1 ${unit}"`];
  const choices = choicesOf([form]);
  if (choices.length > 0) return choices.map(shown);
  if (form.prefixItems) return [`a list of ${form.prefixItems.length} values`];
  if (form.properties?.kind) return [`{ "kind": ${shown(form.properties.kind.const ?? '…')} }`];
  if (form.required?.length) return [`{ ${form.required.map((key) => `"${key}": …`).join(', ')} }`];
  return [form.type ?? []].flat().map((type) => TYPE_NAMES[type] ?? type);
}

/** A union's branch that failed only because the value is of another sort altogether. */
function isOtherSort(branch: readonly Issue[]): boolean {
  return branch.every(({ path, code, ...issue }) => {
    const nested = code === 'invalid_union' && 'errors' in issue && issue.errors.every(isOtherSort);
    return path.length === 0 && (code === 'invalid_type' || code === 'invalid_value' || nested);
  });
}

/** Gives a sentence to add about the key or the kind at a path, or ''. */
type Hint = (path: KeyPath) => string;

/** Turns zod's issues into messages that name the key, the cause and the remedy. */
export function explainIssues(
  root: JsonSchema,
  document: ScenarioDocument,
  issues: readonly Issue[],
  hint: Hint = () => '',
): Problem[] {
  const reduced = isReducedDocument(root, document);
  /** Keys that a misspelling stands for, which need no second message for being missing. */
  const meant = new Set<string>();

  function wrongValue(path: KeyPath): string {
    const nodes = schemasAt(root, document, path);
    const forms = nodes.flatMap((node) => formsOf(root, node));
    const wanted = [...new Set(forms.flatMap((form) => describeForm(form, reduced)))].join(' or ') || 'another value';
    const value = valueAt(document, path);
    if (value === undefined) {
      const help = nodes.length === 1 && nodes[0].description ? ` ${nodes[0].description}` : '';
      return `This is missing. Give ${wanted}.${help}`;
    }
    const near = typeof value === 'string' ? closest(value, choicesOf(forms).map(String)) : undefined;
    const remedy = near === undefined ? `Give ${wanted}.` : `Did you mean "${near}"?`;
    return `${shown(value)} does not fit here. ${remedy} ${path.at(-1) === 'kind' ? hint(path) : ''}`.trim();
  }

  function outOfBounds(path: KeyPath, origin: string, bound: 'least' | 'most', limit: number | bigint): string {
    const value = valueAt(document, path);
    if (Array.isArray(value)) {
      const exact = schemasAt(root, document, path).some((node) => formsOf(root, node).some((f) => f.prefixItems));
      return `This list has ${value.length} entries. Give ${exact ? 'exactly' : `at ${bound}`} ${limit}.`;
    }
    if (value === '') return 'This is empty. Fill it in, or remove it.';
    if (origin === 'string') return `This text has ${String(value).length} characters. Use at ${bound} ${limit}.`;
    return `${shown(value)} is too ${bound === 'least' ? 'small' : 'large'}. Use at ${bound} ${limit}.`;
  }

  function unknownKeys(path: KeyPath, keys: readonly string[]): Problem[] {
    const known = keysOf(formsFor(root, schemasAt(root, document, path), valueAt(document, path)));
    const unused = known.filter((key) => valueAt(document, [...path, key]) === undefined);
    return keys.slice(0, 20).map((key) => {
      const near = closest(key, unused);
      if (near !== undefined) meant.add(formatPath([...path, near]));
      const remedy = suggestion(key, near === undefined ? known : unused);
      return {
        path: formatPath([...path, key.slice(0, 80)]),
        message: `There is no such key. ${remedy} ${hint([...path, key])}`.trim(),
      };
    });
  }

  function explain(issue: Issue, base: KeyPath): Problem[] {
    const path = [...base, ...(issue.path as KeyPath)];
    const problem = (message: string): Problem[] => [{ path: formatPath(path), message }];
    switch (issue.code) {
      case 'unrecognized_keys':
        return unknownKeys(path, issue.keys);
      case 'invalid_union': {
        const [nearest] = issue.errors.filter((branch) => !isOtherSort(branch)).sort((a, b) => a.length - b.length);
        return nearest ? nearest.flatMap((inner) => explain(inner, path)) : problem(wrongValue(path));
      }
      case 'invalid_type':
      case 'invalid_value':
        return problem(wrongValue(path));
      case 'too_small':
        return problem(outOfBounds(path, issue.origin, 'least', issue.minimum));
      case 'too_big':
        return problem(outOfBounds(path, issue.origin, 'most', issue.maximum));
      case 'custom':
        return problem((reduced && issue.params?.reduced) || issue.message);
      default:
        return problem(issue.message);
    }
  }

  const problems = issues.slice(0, 40).flatMap((issue) => explain(issue, []));
  return problems.filter(({ path }, at) => !meant.has(path) && problems.findIndex((p) => p.path === path) === at);
}

/** Parses a tidied document by a schema whose JSON Schema is `root`. Throws an InputError. */
export function parseWith<Value>(
  schema: z.ZodType<Value>,
  root: JsonSchema,
  document: ScenarioDocument,
  hint?: Hint,
): Value {
  const result = schema.safeParse(document);
  if (result.success) return result.data;
  throw new InputError(explainIssues(root, document, result.error.issues, hint));
}

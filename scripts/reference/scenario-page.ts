import { unitIn } from '../../shared/drawing/units';
import { choicesOf, formsOf, type JsonSchema, jsonSchemaOf } from '../../shared/scenario/json-schema';
import { LONGEST } from '../../shared/scenario/placement';
import { isReducedDocument } from '../../shared/scenario/reduced';
import { unitFactor } from '../../shared/scenario/units';
import type { Model } from '../../shared/solvers/model';
import { code, page, plain, table } from './markdown';

const TYPES: Readonly<Record<string, string>> = { integer: 'whole number', string: 'text', boolean: 'true or false' };

function bounds(form: JsonSchema, unit = ''): string {
  const { min = form.minimum, above, max = form.maximum } = form['x-range'] ?? {};
  const show = (si: number): string => {
    const value = Number((si / unitFactor(unit)).toPrecision(10));
    return Math.abs(value) >= 1e6 && value % 1e5 === 0 ? value.toExponential().replace('+', '') : String(value);
  };
  const limits = Object.entries({ '≥': min, '>': above, '≤': max }).flatMap(([sign, limit]) =>
    limit === undefined || (form['x-unit'] && Math.abs(limit) === LONGEST) || Math.abs(limit) >= Number.MAX_SAFE_INTEGER
      ? []
      : [`${sign} ${show(limit)}`],
  );
  return limits.length > 0 ? ` (${limits.join(', ')})` : '';
}

/** The sections of one model's page. Blocks with the same keys, such as the faces of the box, share one. */
class Sections {
  readonly blocks: string[] = [];
  private readonly paths = new Map<string, string>();

  constructor(private readonly root: JsonSchema) {}

  /** Gives a link to the section on these forms of a block, writing it if it is new. */
  link(forms: readonly JsonSchema[], path: string): string {
    const identity = JSON.stringify(forms.map(({ properties }) => properties));
    const first = this.paths.get(identity) ?? path;
    if (!this.paths.has(identity)) {
      this.paths.set(identity, path);
      const place = this.blocks.push('') - 1;
      const parts = forms.map((form) => this.describeBlock(form, path, forms.length > 1));
      this.blocks[place] = [`## ${path ? code(path) : 'Top level'}`, ...parts].join('\n\n');
    }
    return `[${code(first)}](#${first.toLowerCase().replace(/[^\w-]/g, '')})`;
  }

  private describeBlock(
    { properties = {}, required, description }: JsonSchema,
    path: string,
    several: boolean,
  ): string {
    const kind = properties.kind?.const;
    const rows = Object.entries(properties)
      .filter(([key]) => key !== 'kind' || kind === undefined)
      .map(([key, node]) => [
        code(key),
        this.describeValue(node, [path, key].filter(Boolean).join('.'), several ? kind : undefined),
        required?.includes(key)
          ? 'required'
          : node.default === undefined || JSON.stringify(node.default) === '{}'
            ? ''
            : code(JSON.stringify(node.default)),
        plain(node.description),
      ]);
    const lead = [kind === undefined ? '' : `**${code(`"kind": "${kind}"`)}**`, plain(description)].join(' ').trim();
    return [lead, rows.length > 0 ? table(['Key', 'Value', 'Default', 'Meaning'], rows) : '']
      .filter(Boolean)
      .join('\n\n');
  }

  private describeValue(node: JsonSchema, path: string, kind?: unknown): string {
    if (node.$ref) return 'any value';
    const forms = formsOf(this.root, node);
    const blocks = forms.filter(({ properties }) => properties);
    const others = forms.filter(({ properties }) => !properties).map((form) => this.describeForm(form, path));
    const taken = [...this.paths.values()].includes(path);
    const link = blocks.length > 0 ? [this.link(blocks, taken ? `${path}-of-${kind}` : path)] : [];
    return [...new Set([...others, ...link])].join(' or ');
  }

  private describeForm(form: JsonSchema, path: string): string {
    const { prefixItems, items, maxItems } = form;
    const choices = choicesOf([form]).map((choice) => code(JSON.stringify(choice)));
    if (choices.length > 0) return choices.join(', ');
    const unit = form['x-unit'] && unitIn(form['x-unit'], isReducedDocument(this.root, {}));
    if (unit === 'deg') return `angle${bounds(form, unit).replace(/\d(?=[,)])/g, '$&°')}`;
    if (unit !== undefined) return (unit || 'number') + bounds(form, unit);
    if (prefixItems) return `list of ${prefixItems.length}: ${this.describeValue(prefixItems[0], `${path}[]`)}`;
    if (typeof items === 'object') {
      return `list${maxItems ? ` of up to ${maxItems}` : ''}: ${this.describeValue(items, `${path}[]`)}`;
    }
    return (
      [form.type ?? 'any value']
        .flat()
        .map((type) => TYPES[type] ?? type)
        .join(' or ') + bounds(form)
    );
  }
}

export function scenarioPage(model: Model): string {
  const root = jsonSchemaOf(model);
  const sections = new Sections(root);
  sections.link(formsOf(root, root), '');
  const outputs = model.quantities.map(({ name, kind, unit, meaning }) => [code(name), kind, unit, plain(meaning)]);
  return page(
    `# ${model.title}: keys and outputs`,
    `${plain(model.summary)} [Scenarios](../scenarios.md) tells how to write values. ${isReducedDocument(root, {}) ? 'Numbers have no units.' : 'Write a quantity with its unit: bounds are in the unit shown, but a plain number is in SI.'} An angle is text such as ${code('"5 deg"')}, or a plain number in radians.`,
    ...sections.blocks,
    '## Outputs',
    table(['Name', 'Kind', 'Unit', 'Meaning'], outputs),
  );
}

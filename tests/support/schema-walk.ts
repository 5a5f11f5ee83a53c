import { modelOf } from '../../shared/models/registry';
import { parseScenario } from '../../shared/run/parse';
import { formatPath, isRecord, valueAt, withValue } from '../../shared/scenario/document';
import { choicesOf, formsFor, formsOf, jsonSchemaOf } from '../../shared/scenario/json-schema';
import { unitFactor } from '../../shared/scenario/units';

/** A size for a quantity that has none yet: lengths and times from the scenario's own, and else one usual unit. */
function typicalValue(form, key, { grid, run, units }) {
  const unit = form['x-unit'] ?? '';
  const { min = form.minimum ?? -Infinity, max = form.maximum ?? Infinity } = form['x-range'] ?? {};
  const isLength = /^[µn]m$/.test(unit) || (unit === '' && /center|radius|width/.test(key));
  let value = units === 'reduced' || unit === '' ? 0.013 : unitFactor(unit);
  if (isLength) value = (key === 'to' ? 2.6 : 1.6) * grid.spacing;
  else if (/^[µnm]?s$/.test(unit)) value = 0.07 * run.duration;
  else if (unit === 'Hz') value = 2.3 / run.duration;
  else if (unit === 'deg') value = 0.23;
  else if (form.type === 'integer') value = 2;
  return Math.min(max, value < min ? 1.5 * min : value);
}

/** A block with only the keys that it must have, and sizes to suit the scenario. */
function newBlock(root, form, scenario) {
  const isSized = (node) => /m$|Hz|^s$/.test((node.prefixItems?.[0] ?? node)['x-unit']) && node.default;
  const keys = Object.keys(form.properties).filter(
    (key) => form.required?.includes(key) || isSized(form.properties[key]),
  );
  const first = (key) =>
    formsOf(root, form.properties[key]).flatMap((one) => changesOf(root, one, key, undefined, scenario))[0];
  return Object.fromEntries(keys.map((key) => [key, first(key)?.[0]]));
}

/** The changes from `now` that a form allows, each as a list of values to try until one shows. */
function changesOf(root, form, key, now, scenario) {
  const choices = choicesOf([form]);
  if (choices.length > 0) return choices.filter((choice) => choice !== now).map((choice) => [choice]);
  if (form.type === 'boolean') return [[!now]];
  if (form.prefixItems) {
    const parts = form.prefixItems.map(
      (item, at) => changesOf(root, formsOf(root, item)[0], key, now?.[at], scenario)[0],
    );
    const skew = (at) => (form.prefixItems[at].type === 'integer' ? 1 : 1 + 0.1 * at);
    const [small, large] = [0, 1].map((size) => parts.map((values, at) => values[size] * skew(at)));
    // A vector may have to lie in a wall or in the plane.
    return [[small, small.with(2, 0), small.with(0, 0), large]];
  }
  if (form.type === 'array') {
    const items = formsOf(root, form.items).flatMap((item) => changesOf(root, item, key, undefined, scenario));
    return items.map((values) => values.map((item) => [item]));
  }
  if (form.properties) {
    const kind = form.properties.kind?.const;
    return isRecord(now) && (now.kind ?? kind) === kind ? [] : [[newBlock(root, form, scenario)]];
  }
  if (form.type === 'string') return [];
  if (typeof now !== 'number' || now === 0) return [[1, 2].map((factor) => factor * typicalValue(form, key, scenario))];
  return [form.type === 'integer' ? [now + 1, now - 1] : [0.7 * now, 2.3 * now]];
}

/**
 * Changes each key of a document's schema in turn, and the keys of each new block too. `judge(path, before, after)`
 * gives 'changed', 'warned', 'refused' or 'silent'. Gives the verdict on each change.
 */
export async function walkSchema(start, skips, judge) {
  const root = jsonSchemaOf(modelOf(start));
  const walked = new Set();
  const verdicts = [];

  async function enter(document, path, node) {
    const scenario = parseScenario(document);
    const now = valueAt(scenario, path);
    if (Array.isArray(now) && isRecord(now[0])) return enter(document, [...path, 0], node.items);
    for (const form of isRecord(now) ? formsFor(root, [node], now) : []) {
      for (const [key, child] of Object.entries(form.properties ?? {})) {
        // A key that many blocks share, as the six faces do, is changed in the first of them.
        const identity = JSON.stringify([path[0], key, child]);
        if (key === 'kind' || walked.has(identity) || skips(formatPath([...path, key]))) continue;
        walked.add(identity);
        await change(document, scenario, [...path, key], child);
      }
    }
  }

  async function change(document, scenario, path, node) {
    await enter(document, path, node);
    // Each scheme needs a scenario made for it.
    const forms = formatPath(path) === 'scheme' ? [] : formsOf(root, node);
    for (const values of forms.flatMap((form) =>
      changesOf(root, form, path.at(-1), valueAt(scenario, path), scenario),
    )) {
      let outcome = { verdict: 'refused', path: formatPath(path), value: values[0] };
      for (const value of values) {
        const changed = withValue(document, path, value);
        const verdict = await judge(outcome.path, document, changed);
        if (verdict === 'refused') continue;
        outcome = { ...outcome, verdict, value };
        await enter(changed, path, node);
        if (verdict !== 'silent') break;
      }
      verdicts.push(outcome);
    }
  }

  await enter(start, [], root);
  return verdicts;
}

import { InputError } from '../core/errors';
import { companionOf } from '../formats/readers/ludwig-names';
import { modelOf, models } from '../models/registry';
import { type BaseScenario, SCENARIO_VERSION } from '../scenario/base';
import { isRecord, type ScenarioDocument, valueAt, withValues } from '../scenario/document';
import { isFixed } from '../scenario/fixed-keys';
import { jsonSchemaOf } from '../scenario/json-schema';
import { modelsThatHave } from '../scenario/other-models';
import { parseWith } from '../scenario/problems';
import { isReducedDocument, overlongIn, unitsIn } from '../scenario/reduced';
import { tidied } from '../scenario/tidy';
import { checkStoredFields } from './stored-fields';

/** The document with its keys and choices spelt as the schema spells them. Quantities keep their units. */
export function tidyDocument(document: unknown): ScenarioDocument {
  if (!isRecord(document)) throw InputError.at('', 'A scenario is a block of keys in { }. Start from an example.');
  const version = valueAt(document, ['version']);
  if (typeof version === 'number' && version > SCENARIO_VERSION) {
    throw InputError.at('version', `Version ${version} is newer than this Mesogen reads. Update Mesogen.`);
  }
  return tidied(jsonSchemaOf(modelOf({ model: valueAt(document, ['model']) })), document);
}

function parseOne(input: unknown): BaseScenario {
  const document = tidyDocument(input);
  const model = modelOf(document);
  const root = jsonSchemaOf(model);
  const misplaced = isReducedDocument(root, document) ? unitsIn(root, document) : overlongIn(root, document);
  if (misplaced.length > 0) throw new InputError(misplaced);
  const scenario = parseWith(model.schema, root, document, (path) => {
    const schemas = new Map(models.map((other) => [other.id, jsonSchemaOf(other)]));
    return modelsThatHave(document, path, root, schemas);
  });
  return model.complete?.(scenario) ?? scenario;
}

/** The scenario that holds from a time on. */
export interface Stage {
  readonly from: number;
  readonly scenario: BaseScenario;
}

/** The scenario as written, then as it stands after each of its `changes`, in order of time. */
export function parseStages(input: unknown): Stage[] {
  const first = parseOne(input);
  checkStoredFields(first.run, modelOf(first).quantities);
  const stages: Stage[] = [{ from: -Infinity, scenario: first }];
  let document = withValues(tidyDocument(input), { changes: null });
  for (const [index, { at, set }] of [...first.changes.entries()].sort((a, b) => a[1].at - b[1].at)) {
    try {
      const fixed = Object.keys(set).find((key) => isFixed(key, 'timed'));
      if (fixed) throw InputError.at(fixed, 'This cannot change during a run. Set it in the scenario itself.');
      document = withValues(document, set);
      stages.push({ from: at, scenario: { ...parseOne(document), changes: first.changes } });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.problems.map((p) => ({ ...p, path: `changes[${index}].set.${p.path}` })));
    }
  }
  return stages;
}

/** The scenario under which the frame at `time` was computed. A change acts only on the frames after its own time. */
export function scenarioOfFrame(stages: readonly Stage[], time: number): BaseScenario {
  return (stages.findLast(({ from }) => from < time) ?? stages[0]).scenario;
}

/** Checks a document against its model and gives it in SI with defaults filled in. Throws an InputError. */
export function parseScenario(document: unknown): BaseScenario {
  return parseStages(document)[0].scenario;
}

/** The name under every `file` key, those in `changes` included, and any file that must come with one. */
export function referencedFiles(scenario: unknown): string[] {
  if (typeof scenario !== 'object' || scenario === null) return [];
  const names = Object.entries(scenario).flatMap(([key, value]) =>
    typeof value === 'string' && /(^|\.)file$/i.test(key)
      ? [value, companionOf(value) ?? value]
      : referencedFiles(value),
  );
  return [...new Set(names)];
}

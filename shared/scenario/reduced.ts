import type { Problem } from '../core/errors';
import type { ScenarioDocument } from './document';
import { formatPath } from './document';
import type { JsonSchema } from './json-schema';
import { LONGEST } from './placement';
import { forgottenUnit, parseQuantity } from './units';
import { writtenValues } from './written';

/** The longest length, in metres, that a scenario in SI may give. */
const LONGEST_IN_METRES = 100;

/** As `hasReducedUnits`, for a tidy document that has not been parsed. */
export const isReducedDocument = (root: JsonSchema, document: ScenarioDocument): boolean =>
  (document.units ?? root.properties?.units?.default) === 'reduced';

/** The quantities of a tidy document that carry a unit other than an angle's, which reduced units have no room for. */
export function unitsIn(root: JsonSchema, document: ScenarioDocument): Problem[] {
  const message = 'This scenario is in reduced units. Write a plain number, without a unit.';
  return writtenValues(root, document).flatMap(({ path, value, unit = 'deg' }) =>
    typeof value === 'string' && unit !== 'deg' ? [{ path: formatPath(path), message }] : [],
  );
}

/** The sizes and places of a tidy document in SI that are too long, though they would do in reduced units. */
export function overlongIn(root: JsonSchema, document: ScenarioDocument): Problem[] {
  return writtenValues(root, document).flatMap(({ path, value, unit, nodes }) => {
    const isBounded = nodes.some((node) => node['x-range']?.max === LONGEST);
    const parsed = typeof value === 'string' ? parseQuantity(value, 'm') : { value: Number(value) };
    if (!unit || !isBounded || !('value' in parsed) || !(Math.abs(parsed.value) > LONGEST_IN_METRES)) return [];
    const remedy = typeof value === 'number' ? forgottenUnit(value, unit) : `Use at most ${LONGEST_IN_METRES} m.`;
    return [{ path: formatPath(path), message: `${value} is too large. ${remedy}` }];
  });
}

/** Whether numbers are in the model's own units, so that none is to be labelled as SI. */
export function hasReducedUnits(scenario: object): boolean {
  return 'units' in scenario && scenario.units === 'reduced';
}

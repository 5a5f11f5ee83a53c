import type { Problem } from '../../core/errors';
import type { Grid } from '../../core/grid';
import { modelOf } from '../../models/registry';
import { hasReducedUnits } from '../../scenario/reduced';
import { parseStages, tidyDocument } from '../parse';
import { valuesGiven } from './given';
import { keysWithoutEffect } from './no-effect';
import { plainNumberWarnings } from './plain-numbers';
import { roundedSides } from './rounded-box';
import { sizeWarnings } from './sizes';

/** What a valid document says that nobody is likely to mean: keys without effect, forgotten units and absurd sizes. */
export function doubtsAbout(input: unknown, grid: Grid): Problem[] {
  const document = tidyDocument(input);
  const stages = parseStages(document);
  const [{ scenario }] = stages;
  const model = modelOf(scenario);
  const sources = valuesGiven(document, scenario.changes, model);
  const plain = sources.flatMap(({ prefix, values }) =>
    plainNumberWarnings(values, hasReducedUnits(scenario)).map(({ path, message }) => ({
      path: prefix + path,
      message,
    })),
  );
  const sizes = stages.flatMap((stage) => sizeWarnings(stage.scenario, grid));
  // A forgotten unit explains an absurd size, and a size that no change touches is told once.
  const unexplained = sizes.filter(
    ({ path }, at) =>
      sizes.findIndex((other) => other.path === path) === at && !plain.some((other) => other.path.startsWith(path)),
  );
  return [...keysWithoutEffect(sources, stages, model), ...plain, ...unexplained, ...roundedSides(document, scenario)];
}

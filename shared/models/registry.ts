import { InputError } from '../core/errors';
import { suggestion } from '../scenario/spelling';
import type { Model } from '../solvers/model';
import { directorFlow } from './director-flow';
import { ericksenLeslie } from './ericksen-leslie';
import { landauDeGennes } from './landau-de-gennes';
import { nematicMixture } from './nematic-mixture';
import { qTensor } from './q-tensor';
import { variableOrder } from './variable-order';

/** Every physical model. A new one is a folder beside this file and an entry here. */
export const models: readonly Model[] = [
  ericksenLeslie,
  qTensor,
  landauDeGennes,
  variableOrder,
  directorFlow,
  nematicMixture,
];

/** The model that a scenario, parsed or not, names. */
export function modelOf(scenario: { readonly model?: unknown }): Model {
  const { model: id } = scenario;
  const found = models.find((model) => typeof id === 'string' && model.id === id.trim().toLowerCase());
  if (found) return found;
  const ids = models.map((model) => model.id);
  const cause = typeof id === 'string' ? `There is no model called "${id}".` : 'The scenario must name its model.';
  throw InputError.at('model', `${cause} ${suggestion(String(id), ids)}`);
}

import type { VerifyCase } from './case';
import { cases as directorFlow } from './director-flow';
import { cases as ericksenLeslie } from './ericksen-leslie';
import { cases as fit } from './fit';
import { cases as landauDeGennes } from './landau-de-gennes';
import { cases as nematicMixture } from './nematic-mixture';
import { cases as optics } from './optics';
import { cases as qTensor } from './q-tensor';
import { cases as variableOrder } from './variable-order';

/** Every case of `mesogen verify`, by model. */
export const allCases: readonly VerifyCase[] = [
  ...ericksenLeslie,
  ...qTensor,
  ...landauDeGennes,
  ...variableOrder,
  ...directorFlow,
  ...nematicMixture,
  ...optics,
  ...fit,
];

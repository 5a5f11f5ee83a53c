import { setupOf, solitonAnalyser } from '../../analysis/analyser';
import { fieldNamesOf } from '../../analysis/quantities';
import type { Analyser, Json } from '../../core/frame';
import { viscositiesOf } from '../../scenario/materials/viscosities';
import type { FlowScales } from '../../solvers/model';
import { solverQuantities } from './measure';
import type { EricksenLeslieScenario } from './schema';

export { analysisQuantities } from '../../analysis/quantities';

export function flowScales({ material }: EricksenLeslieScenario): FlowScales {
  const { gamma1, least, greatestHeld } = viscositiesOf(material);
  return {
    directorDiffusivity: (material.k11 + material.k22 + material.k33) / 3 / gamma1,
    viscosities: [least, greatestHeld],
  };
}

/** Throws an InputError if a probe or a profile lies outside the box. It allocates nothing until the first frame. */
export function createAnalyser(scenario: EricksenLeslieScenario, saved?: Json): Analyser {
  const { material } = scenario;
  const setup = {
    ...setupOf(scenario),
    fieldNames: fieldNamesOf(solverQuantities),
    directorDiffusivity: flowScales(scenario).directorDiffusivity,
    kinematicViscosity: material.alpha4 / 2 / material.density,
  };
  return solitonAnalyser(setup, saved);
}

import { setupOf, solitonAnalyser } from '../../analysis/analyser';
import type { FieldNames } from '../../analysis/sampling';
import type { Analyser, Json } from '../../core/frame';
import type { EricksenLeslieScenario } from './schema';

export { analysisQuantities } from '../../analysis/quantities';

const FIELD_NAMES: FieldNames = {
  velocity: { label: 'velocity', unit: 'm/s' },
  director: { label: 'director', unit: '' },
  pressure: { label: 'pressure', unit: 'Pa' },
  energyDensity: { label: 'energy density', unit: 'J/m^3' },
  potential: { label: 'potential', unit: 'V' },
};

/** Throws an InputError if a probe or a profile lies outside the box. It allocates nothing until the first frame. */
export function createAnalyser(scenario: EricksenLeslieScenario, saved?: Json): Analyser {
  const { material } = scenario;
  const setup = {
    ...setupOf(scenario),
    fieldNames: FIELD_NAMES,
    directorDiffusivity: (material.k11 + material.k22 + material.k33) / 3 / (material.alpha3 - material.alpha2),
    kinematicViscosity: material.alpha4 / 2 / material.density,
  };
  return solitonAnalyser(setup, saved);
}

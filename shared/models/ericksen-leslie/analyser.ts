import { solitonAnalyser } from '../../analysis/analyser';
import type { FieldNames } from '../../analysis/sampling';
import { gridOf } from '../../scenario/boundaries';
import { waveformAt } from '../../scenario/waveform';
import type { Json } from '../frame';
import type { Analyser } from '../model';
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
  const { analysis, boundaries, drive, initial, material } = scenario;
  const knotted = initial.textures.some(({ kind }) => kind === 'hopfion' || kind === 'heliknoton');
  const setup = {
    grid: gridOf(scenario),
    boundaries,
    settings: analysis,
    fieldNames: FIELD_NAMES,
    withHopfIndex: analysis.hopfIndex ?? knotted,
    bodyForce: drive.bodyForce,
    bodyForceShare: (time: number) => waveformAt(drive.waveforms.bodyForce, time),
    directorDiffusivity: (material.k11 + material.k22 + material.k33) / 3 / (material.alpha3 - material.alpha2),
    kinematicViscosity: material.alpha4 / 2 / material.density,
  };
  return solitonAnalyser(setup, saved);
}

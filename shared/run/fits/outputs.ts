import { fieldNamesOf } from '../../analysis/quantities';
import { readProbes } from '../../analysis/sampling';
import { InputError } from '../../core/errors';
import type { Analysis, Field, Frame, Quantity } from '../../core/frame';
import type { KnownBlocks } from '../../drawing/drawable';
import { type MicrographSettings, opticalScale } from '../../drawing/microscope/settings';
import { unitIn } from '../../drawing/units';
import { modelOf } from '../../models/registry';
import { renderMicroscope } from '../../physics/optics/microscope';
import type { AnalysisSettings } from '../../scenario/analysis';
import type { BaseScenario } from '../../scenario/base';
import { hasReducedUnits } from '../../scenario/reduced';
import { looseName, suggestion } from '../../scenario/spelling';

/** Something that a run gives at each frame and an experiment can measure. Its unit is SI, or none in reduced units. */
export type FitOutput = Pick<Quantity, 'name' | 'label' | 'unit'>;

/** The share of the light that passes the microscope's polarisers, averaged over the box. */
export const TRANSMISSION: FitOutput = { name: 'transmission', label: 'Light through the cell', unit: '' };

const COMPONENTS: Readonly<Record<Quantity['kind'], number>> = {
  series: 0,
  scalar: 1,
  vector: 3,
  director: 3,
  tensor: 0,
};

/** The probes' series, as they would be read from a blank cell. */
function probeOutputs(analysis: AnalysisSettings, quantities: readonly Quantity[]): Quantity[] {
  const fields = quantities
    .filter(({ kind }) => COMPONENTS[kind] > 0)
    .map(({ name, kind }): [string, Field] => [name, { components: COMPONENTS[kind], data: new Float32Array(3) }]);
  const grid = { cells: [1, 1, 1], spacing: 1, periodic: [true, true, true] } as const;
  const blank = { time: 0, grid, fields: Object.fromEntries(fields), values: {} };
  return readProbes(blank, analysis, fieldNamesOf(quantities)).map(([quantity]) => quantity);
}

export function fitOutputs(scenario: BaseScenario & { readonly analysis?: AnalysisSettings }): FitOutput[] {
  const { quantities } = modelOf(scenario);
  return [
    ...(quantities.some(({ name }) => name === 'director') ? [TRANSMISSION] : []),
    ...(scenario.analysis ? probeOutputs(scenario.analysis, quantities) : []),
    ...quantities.filter(({ kind }) => kind === 'series'),
  ].map(({ name, label, unit }) => ({ name, label, unit: unitIn(unit, hasReducedUnits(scenario)) }));
}

export function outputNamed(scenario: BaseScenario, typed: string): FitOutput {
  const outputs = fitOutputs(scenario);
  const found = outputs.find(({ name, label }) => [name, label].some((one) => looseName(one) === looseName(typed)));
  if (found) return found;
  const names = outputs.map(({ name }) => name);
  throw InputError.at('output', `This scenario has no output "${typed}". ${suggestion(typed, names)}`);
}

/** The output at one frame, or undefined if the run does not measure it there. */
export function outputAt(
  name: string,
  scenario: KnownBlocks,
  microscope: MicrographSettings,
  { frame, analysis }: { readonly frame: Frame; readonly analysis: Analysis },
): number | undefined {
  if (name !== TRANSMISSION.name) return analysis.values[name];
  const { spacing } = opticalScale({ frame, reduced: hasReducedUnits(scenario) }, microscope);
  const { intensity } = renderMicroscope(
    { ...frame, grid: { ...frame.grid, spacing } },
    scenario.material ?? {},
    microscope,
  );
  return intensity.reduce((sum, share) => sum + share) / intensity.length;
}

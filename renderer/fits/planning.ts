import { inFile } from '../../shared/formats/in-file';
import type { Table } from '../../shared/formats/tables/table';
import { DEFAULT_MICROSCOPE } from '../../shared/physics/optics/settings';
import { assumptionsOf, type Fit, planFit } from '../../shared/run/fits/fit';
import { measurementsIn } from '../../shared/run/fits/measurements';
import { outputNamed } from '../../shared/run/fits/outputs';
import { parseScenario } from '../../shared/run/parse';
import { targetOf } from '../../shared/run/sweeps/sweep';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { hasReducedUnits } from '../../shared/scenario/reduced';
import { typedValue } from '../form/typed-value';
import { messageOf } from '../format';
import { settingsOf } from '../scene/microscope';
import type { Layers, View } from '../scene/settings';
import { fingerprintOf } from '../state/fit';

export type FitChoices = Omit<View['fit'], 'search'>;

/** The fit that the form describes for one scenario, or what is wrong with it. */
export interface Planned {
  readonly scenario: ScenarioDocument;
  readonly fit?: Fit;
  readonly fingerprint?: number;
  readonly warnings: readonly string[];
  readonly mistake?: string;
}

export function planFrom(
  scenario: ScenarioDocument,
  table: Table,
  choices: FitChoices,
  seen: Layers['microscope'],
): Planned {
  const { file, output, rows, freeScale, freeOffset, gridCheck } = choices;
  try {
    const parsed = parseScenario(scenario);
    const measured = outputNamed(parsed, output);
    const { measurements, warnings } = inFile(file ?? '', () =>
      measurementsIn(table, measured, choices, hasReducedUnits(parsed)),
    );
    if (rows.length === 0) return { scenario, warnings };
    const adjust = rows.map(({ key, text }) => ({ key, start: typedValue(text, targetOf(scenario, key).unit) }));
    // Only what acts on straight rays is taken over, so that turning the focus does not undo a fit.
    const { light, lamp, polariser, analyser, plate, thickness } = settingsOf(seen);
    const microscope = { ...DEFAULT_MICROSCOPE, light, lamp, polariser, analyser, plate, thickness };
    const fit = planFit({ scenario, adjust, output, microscope, measurements, freeScale, freeOffset, gridCheck });
    return { scenario, fit, fingerprint: fingerprintOf(fit), warnings: [...warnings, ...assumptionsOf(fit)] };
  } catch (error) {
    return { scenario, warnings: [], mistake: messageOf(error) };
  }
}

import { defectQuantities, fieldAnalyser } from '../../analysis/field-analyser';
import { wholeDefects } from '../../analysis/whole-defects';
import type { Analyser, Json, Quantity } from '../../core/frame';
import { checkedSeries, quantitiesNamed, withoutUnits } from '../../core/quantity';
import { gridOf } from '../../scenario/boundaries';
import { ledgerQuantities } from '../../solvers/nodes/ledger';
import { flowQuantities } from '../../solvers/staggered/frame';
import type { DirectorFlowScenario } from './schema';

export const quantities: readonly Quantity[] = withoutUnits([
  ...quantitiesNamed({ name: 'director', meaning: 'The direction of d.' }),
  ...flowQuantities,
  ...quantitiesNamed(
    { name: 'order', label: 'Length', meaning: '|d|, which falls to 0 in the core of a defect.' },
    'angle',
  ),
  ...ledgerQuantities,
  ...quantitiesNamed(
    'lengthError',
    {
      name: 'auxiliaryDrift',
      label: 'Drift of q',
      meaning: "The most that the scheme's ε²q differs from |d|² − 1 in any cell.",
    },
    'leastAngle',
    'greatestAngle',
    'meanAngle',
  ),
  ...defectQuantities,
  ...quantitiesNamed('defectLifetime'),
]);

export function createAnalyser(scenario: DirectorFlowScenario, saved?: Json): Analyser {
  let defectLifetime = Number(saved ?? 0);
  const { analyse } = fieldAnalyser(gridOf(scenario), scenario.analysis, quantities, (frame) => {
    const defects = wholeDefects(frame);
    if (defects.length > 0) defectLifetime = frame.time;
    return { defects, values: checkedSeries({ defectLifetime }) };
  });
  return { analyse, save: () => defectLifetime };
}

import { defectQuantities, fieldAnalyser } from '../../analysis/field-analyser';
import { wholeDefects } from '../../analysis/whole-defects';
import type { Analyser, Json, Quantity } from '../../core/frame';
import { field, series } from '../../core/quantity';
import { gridOf } from '../../scenario/boundaries';
import { ledgerQuantities } from '../../solvers/nodes/ledger';
import { flowQuantities } from '../../solvers/staggered/frame';
import type { DirectorFlowScenario } from './schema';

export const quantities: readonly Quantity[] = [
  field('director', 'Director', 'director', 'The direction of d.'),
  ...flowQuantities,
  field('order', 'Length', 'scalar', '|d|, which falls to 0 in the core of a defect.'),
  field('angle', 'Angle', 'scalar', 'θ in radians, for the scheme that has it.'),
  ...ledgerQuantities,
  series('lengthError', 'Departure from unit length', 'The most that |d| differs from 1 in any cell.'),
  series('auxiliaryDrift', 'Drift of q', "The most that the scheme's ε²q differs from |d|² − 1 in any cell."),
  series('leastAngle', 'Least angle', 'In any cell.'),
  series('greatestAngle', 'Greatest angle', 'In any cell.'),
  series('meanAngle', 'Mean angle', 'The equations conserve it.'),
  ...defectQuantities,
  series('defectLifetime', 'Lifetime of the defects', 'The time of the last frame so far that had any.'),
];

export function createAnalyser(scenario: DirectorFlowScenario, saved?: Json): Analyser {
  let defectLifetime = Number(saved ?? 0);
  const { analyse } = fieldAnalyser(gridOf(scenario), scenario.analysis, quantities, (frame) => {
    const defects = wholeDefects(frame);
    if (defects.length > 0) defectLifetime = frame.time;
    return { defects, values: { defectLifetime } };
  });
  return { analyse, save: () => defectLifetime };
}

import { defectQuantities, fieldAnalyser } from '../../analysis/field-analyser';
import { wholeDefects } from '../../analysis/whole-defects';
import type { Analyser, Frame, Quantity } from '../../core/frame';
import { cellCentre, forEachCell } from '../../core/grid';
import { checkedSeries, quantitiesNamed, withoutUnits } from '../../core/quantity';
import { connectivityOf } from '../../physics/geometry/connectivity';
import { gridOf } from '../../scenario/boundaries';
import { ledgerQuantities } from '../../solvers/nodes/ledger';
import { flowQuantities } from '../../solvers/staggered/frame';
import { axesOf } from '../../solvers/staggered/grid';
import type { MixtureScenario } from './schema';

export const quantities: readonly Quantity[] = withoutUnits([
  ...quantitiesNamed('phase', { name: 'director', meaning: 'The direction of d, in the nematic only.' }),
  ...flowQuantities,
  ...quantitiesNamed(
    { name: 'order', label: 'Length', meaning: '|d|, which falls to 0 in the core of a defect.' },
    'chemicalPotential',
  ),
  ...ledgerQuantities.filter(({ name }) => name !== 'balanceResidual'),
  ...quantitiesNamed(
    'mixingEnergy',
    { name: 'elasticEnergy', meaning: "The nematic's own." },
    { name: 'anchoringEnergy', meaning: 'At the interface.' },
    'volume',
    'enclosedVolume',
    'dropCount',
    'deformation',
    'inclination',
  ),
  ...defectQuantities,
]);

/** From the second moments in x and y, with the interface sharpened so that what has dissolved does not count. */
function outline({ grid, fields: { phase } }: Frame): { deformation: number; inclination: number } {
  const sums = [0, 0, 0, 0, 0, 0];
  forEachCell(grid, (cell, i, j, k) => {
    const weight = Math.min(1, 2 * phase.data[cell] - 0.5);
    if (weight <= 0) return;
    const [x, y] = cellCentre(grid, i, j, k);
    for (const [at, moment] of [1, x, y, x * x, x * y, y * y].entries()) sums[at] += weight * moment;
  });
  const [, x, y, xx, xy, yy] = sums.map((sum) => sum / sums[0]);
  const a = xx - x * x;
  const b = xy - x * y;
  const c = yy - y * y;
  const [long, short] = [1, -1].map((sign) => Math.sqrt(Math.max(0, a + c + sign * Math.hypot(a - c, 2 * b))));
  return { deformation: (long - short) / (long + short) || 0, inclination: 0.5 * Math.atan2(2 * b, a - c) || 0 };
}

export const createAnalyser = (scenario: MixtureScenario): Analyser =>
  fieldAnalyser(gridOf(scenario), scenario.analysis, quantities, (frame) => {
    const { grid, fields } = frame;
    const { sizes } = connectivityOf(
      grid,
      Uint16Array.from(fields.phase.data, (phi) => Number(phi <= 0.5)),
    );
    const enclosedVolume = sizes.reduce((sum, size) => sum + size, 0) * grid.spacing ** axesOf(grid).length;
    return {
      defects: wholeDefects(frame),
      values: checkedSeries({ enclosedVolume, dropCount: sizes.length, ...outline(frame) }),
    };
  });

import type { Problem } from '../../core/errors';
import { formatNumber } from '../../core/numbers';
import { AXES, AXIS_NAMES } from '../../core/vector';
import { type ScenarioDocument, valueAt } from '../../scenario/document';
import { siValue } from '../../scenario/units';

const NEGLIGIBLE = 1e-4;

/** A warning for each side of `grid.size` that is no whole number of cells, and so is not what is simulated. */
export function roundedSides(document: ScenarioDocument, scenario: object): Problem[] {
  const spacing = Number(valueAt(scenario, 'grid.spacing'));
  return AXES.flatMap((axis) => {
    const asked = siValue(valueAt(document, ['grid', 'size', axis]), 'm') / spacing;
    const cells = Number(valueAt(scenario, ['grid', 'cells', axis]));
    if (!(Math.abs(cells / asked - 1) > NEGLIGIBLE)) return [];
    const change = `${formatNumber(100 * Math.abs(cells / asked - 1), 2)}% ${cells > asked ? 'longer' : 'shorter'}`;
    const message = `Along ${AXIS_NAMES[axis]} this is ${formatNumber(asked, 5)} cells, so the box has ${cells} and is ${change}. Use a spacing that divides it.`;
    return [{ path: `grid.size[${axis}]`, message }];
  });
}

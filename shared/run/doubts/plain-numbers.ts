import type { Problem } from '../../core/errors';
import { formatQuantity } from '../../core/numbers';
import { formatPath } from '../../scenario/document';
import { forgottenUnit, siUnitOf, unitFactor } from '../../scenario/units';
import type { Written } from '../../scenario/written';

/** Radians are seldom typed as round numbers, or as more than a turn. */
const looksLikeDegrees = (angle: number): boolean =>
  Math.abs(angle) > 2 * Math.PI + 1e-3 || (Math.abs(angle) >= 0.5 && Number(angle.toFixed(1)) === angle);

/** Whether a number is unheard of in SI, but ordinary in the unit that people think in, of which one is `factor`. */
function lacksItsUnit(value: number, factor: number): boolean {
  const size = Math.abs(value);
  if (factor <= 1e-6) return size >= 0.25;
  if (factor < 1) return size >= 30;
  return factor >= 1e6 && size >= 0.01 && size <= 100;
}

/** Warnings for plain numbers that are taken in SI, though they were most likely meant in another unit. */
export function plainNumberWarnings(values: readonly Written[], reduced: boolean): Problem[] {
  return values.flatMap(({ path, value, unit }) => {
    if (typeof value !== 'number' || !unit) return [];
    const warning = (message: string): Problem[] => [{ path: formatPath(path), message }];
    if (unit === 'deg') {
      const meaning = `${value} is ${formatQuantity(value, 'rad')}`;
      return looksLikeDegrees(value)
        ? warning(`A plain number is in radians, so ${meaning}. Write "${value} deg" or "${value} rad".`)
        : [];
    }
    const isTime = siUnitOf(unit) === 's' && unitFactor(unit) >= 1e-3;
    return !reduced && !isTime && lacksItsUnit(value, unitFactor(unit)) ? warning(forgottenUnit(value, unit)) : [];
  });
}

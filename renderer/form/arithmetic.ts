import { InputError } from '../../shared/core/errors';
import { compileFormula } from '../../shared/scenario/formula';
import { siValue, unitFactor } from '../../shared/scenario/units';

const SUM = /^(?:[\d\s.+\-*/^()]|(?<=[\d.])e(?=[+-]?\d)|pi|sqrt|sin|cos|tan|exp|ln)+/i;
const QUANTITY = /(\d+\.?\d*(?:e[+-]?\d+)?)\s*([a-zµμ°]+(?:\^\d)?(?:\/[a-zµμ]+(?:\^\d)?)*)/gi;

/** The value of a sum of plain numbers, or undefined if the text is anything else. */
export function valueOfSum(text: string): number | undefined {
  if (SUM.exec(text)?.[0] !== text) return undefined;
  try {
    return Number(compileFormula(text, '')([0, 0, 0]).toPrecision(12));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Works out text such as "200/3", "2*0.4 mm" or "1 mm + 50 um". What names no unit is in `unit`. */
export function workedOut(typed: string, unit: string): { readonly value: number; readonly unit: string } | undefined {
  const text = typed.replace(/×/g, '*').replace(/÷/g, '/').replace(/π/g, 'pi');
  const opening = SUM.exec(text)?.[0] ?? '';
  const rest = text.slice(opening.length);
  const value = valueOfSum(opening);
  if (value !== undefined && (rest === '' || (unit !== '' && siValue(`1 ${rest}`, unit) > 0)))
    return { value, unit: rest || unit };
  const inUnit = (quantity: string): string => `(${siValue(quantity, unit) / unitFactor(unit)})`;
  const total = unit === '' ? undefined : valueOfSum(text.replace(QUANTITY, inUnit));
  return total === undefined ? undefined : { value: total, unit };
}

import { type DisplayUnit, displayUnit, formatNumber } from '../core/numbers';

const LITRE = 1e-3;

/** A unit as it applies to a scenario: in reduced units, only angles have one. */
export const unitIn = (unit: string, reduced: boolean): string =>
  reduced && unit !== 'deg' && unit !== 'rad' ? '' : unit;

/** The multiple of an SI unit in which numbers of about `size` read best. Volumes are in litres, as on a pump. */
export function readableUnit(unit: string, size: number): DisplayUnit {
  if (!unit.startsWith('m^3') || !(size > 0)) return displayUnit(unit, size);
  const { factor, label } = displayUnit('m', size / LITRE);
  return { factor: factor * LITRE, label: `${label.slice(0, -1)}L${unit.slice(3)}` };
}

export function formatValue(value: number, unit: string, digits = 3): string {
  if (Number.isNaN(value)) return '–';
  const { factor, label } = readableUnit(unit, Math.abs(value));
  return `${formatNumber(value / factor, digits)}${label === '°' ? '' : ' '}${label}`.trim();
}

/** A movie's clock. The time that it will reach fixes the unit and the decimals, so that the stamp holds still. */
export function timeStamp(time: number, lastTime: number, reduced: boolean): string {
  const { label, factor } = readableUnit(unitIn('s', reduced), lastTime);
  const decimals = lastTime > 0 ? 3 - Math.floor(Math.log10(lastTime / factor) + 1e-9) : 0;
  return `${(time / factor).toFixed(Math.max(0, Math.min(12, decimals)))} ${label}`.trim();
}

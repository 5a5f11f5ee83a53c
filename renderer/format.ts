import { type DisplayUnit, displayUnit, formatNumber } from '../shared/core/numbers';

const LITRE = 1e-3;

export const prettyUnit = (unit: string): string => (unit === 'deg' ? '°' : unit.replace('^2', '²').replace('^3', '³'));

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

/** The largest of 1, 2 and 5 times a power of ten that does not exceed `limit`. */
export function roundBelow(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((step) => step * power <= limit) ?? 1);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A unit as it applies to a model: in reduced units, only angles have one. */
export const unitIn = (reduced: boolean, unit = ''): string =>
  reduced && unit !== 'deg' && unit !== 'rad' ? '' : unit;

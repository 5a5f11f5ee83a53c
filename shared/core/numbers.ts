/** A unit to show numbers in: divide an SI number by `factor`. */
export interface DisplayUnit {
  readonly factor: number;
  readonly label: string;
}

const PREFIXES = ['a', 'f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G'];

/** The multiple of an SI unit in which numbers of about `size` read best. */
export function displayUnit(unit: string, size: number): DisplayUnit {
  const label = unit.replace(/\^2/g, '²').replace(/\^3/g, '³');
  if (unit === 'rad') return { factor: Math.PI / 180, label: '°' };
  const takesPrefix = /^(m|s|N|J|V|T|Pa|Hz|W)($|[ /·])/.test(unit) && size !== 0 && Number.isFinite(size);
  if (!takesPrefix) return { factor: 1, label };
  const most = /^[ms]($|\/)/.test(unit) ? 0 : 3;
  const power = Math.max(-6, Math.min(most, Math.floor(Math.log10(Math.abs(size)) / 3 + 1e-9)));
  return { factor: 1000 ** power, label: PREFIXES[power + 6] + label };
}

export function formatNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  const whole = Number.isInteger(value) && size < 1e7;
  const rounded = whole ? value : Number(value.toPrecision(digits));
  const plain = whole || !Number.isFinite(value) || (size >= 1e-3 && size < 1e6);
  return (plain ? String(rounded) : rounded.toExponential().replace('e+', 'e')).replace(/^-/, '−');
}

export function formatQuantity(value: number, unit: string, digits = 3): string {
  const { factor, label } = displayUnit(unit, value);
  return `${formatNumber(value / factor, digits)}${label === '°' ? '' : ' '}${label}`.trim();
}

export const axisTitle = (name: string, { label }: DisplayUnit): string => (label ? `${name} (${label})` : name);

/** The smallest of 1, 2 and 5 times a power of ten that is no less than `size`. */
export function roundStep(size: number): number {
  const decade = 10 ** Math.floor(Math.log10(size));
  return decade * ([1, 2, 5].find((multiple) => multiple * decade >= size * (1 - 1e-9)) ?? 10);
}

/** Round values from `low` to `high`, at most about `count` of them. */
export function ticks(low: number, high: number, count: number): number[] {
  if (!(high > low)) return [low];
  const step = roundStep((high - low) / Math.max(1, count));
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.max(0, Math.floor(high / step + 1e-9) - first + 1);
  return Array.from({ length }, (_, at) => Number(((first + at) * step).toPrecision(12)) + 0);
}

export function formatDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return whole < 172_800
    ? `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`
    : `${formatNumber(whole / 86_400, 2)} days`;
}

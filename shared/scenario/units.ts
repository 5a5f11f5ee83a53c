/** Powers of metre, kilogram, second, ampere, radian and kelvin. */
type Dimension = readonly number[];

interface Unit {
  /** SI value of one of this unit. */
  readonly factor: number;
  readonly dimension: Dimension;
}

const unit = (factor: number, ...dimension: number[]): Unit => ({
  factor,
  dimension: Array.from({ length: 6 }, (_, base) => dimension[base] ?? 0),
});

const UNITS = new Map<string, Unit>([
  ['m', unit(1, 1)],
  ['g', unit(1e-3, 0, 1)],
  ['s', unit(1, 0, 0, 1)],
  ['min', unit(60, 0, 0, 1)],
  ['h', unit(3600, 0, 0, 1)],
  ['Hz', unit(1, 0, 0, -1)],
  ['L', unit(1e-3, 3)],
  ['N', unit(1, 1, 1, -2)],
  ['dyn', unit(1e-5, 1, 1, -2)],
  ['J', unit(1, 2, 1, -2)],
  ['erg', unit(1e-7, 2, 1, -2)],
  ['Pa', unit(1, -1, 1, -2)],
  ['bar', unit(1e5, -1, 1, -2)],
  ['P', unit(0.1, -1, 1, -1)],
  ['A', unit(1, 0, 0, 0, 1)],
  ['C', unit(1, 0, 0, 1, 1)],
  ['V', unit(1, 2, 1, -3, -1)],
  ['T', unit(1, 0, 1, -2, -1)],
  ['K', unit(1, 0, 0, 0, 0, 0, 1)],
  ['rad', unit(1, 0, 0, 0, 0, 1)],
  ['deg', unit(Math.PI / 180, 0, 0, 0, 0, 1)],
]);

const PREFIXES = new Map(
  Object.entries({ f: 1e-15, p: 1e-12, n: 1e-9, u: 1e-6, m: 1e-3, c: 1e-2, k: 1e3, M: 1e6, G: 1e9 }),
);

/** Other names for units, in any letter case and perhaps with a plural s. */
const SYNONYMS = new Map(
  Object.entries({
    micron: 'um',
    micrometre: 'um',
    micrometer: 'um',
    nanometre: 'nm',
    nanometer: 'nm',
    sec: 's',
    second: 's',
    msec: 'ms',
    millisecond: 'ms',
    minute: 'min',
    hr: 'h',
    hour: 'h',
    degree: 'deg',
    deg: 'deg',
    radian: 'rad',
    volt: 'V',
    tesla: 'T',
    kelvin: 'K',
    dyne: 'dyn',
    poise: 'P',
    centipoise: 'cP',
  }),
);

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const LONGEST_QUANTITY = 200;

/** ASCII for what word processors and papers print: signs, raised powers, dots and spaces. */
function plainText(text: string): string {
  return text
    .replace(/[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/g, (power) => `^${power.replace(/[^⁻⁺]/g, (d) => String(SUPERSCRIPTS.indexOf(d)))}`)
    .replace(/[−–‐‑⁻]/g, '-')
    .replace(/[⁺\u200b]/g, '')
    .replace(/[⋅∙•]/g, '·')
    .trim();
}

function namedUnit(typed: string): Unit | undefined {
  const word = typed.toLowerCase();
  const name = SYNONYMS.get(word) ?? SYNONYMS.get(word.replace(/s$/, '')) ?? typed.replace(/^(.?)l$/, '$1L');
  const plain = UNITS.get(name);
  if (plain) return plain;
  const prefix = PREFIXES.get(name[0]);
  const base = UNITS.get(name.slice(1));
  return prefix && base ? { factor: prefix * base.factor, dimension: base.dimension } : undefined;
}

function parseUnit(text: string): Unit | undefined {
  const plain = plainText(text)
    .replace(/[µμ]/g, 'u')
    .replace(/[°º]/g, 'deg')
    .replace(/\*\*/g, '^')
    .replace(/Pa-?s\b/g, 'Pa s');
  let result = unit(1);
  for (const [position, group] of plain.split('/').entries()) {
    const terms = group.replace(/^\s*\((.*)\)\s*$/, '$1').split(/[\s·*.]+/);
    for (const term of terms.filter((word) => word !== '' && (word !== '1' || position > 0 || !plain.includes('/')))) {
      const match = /^([A-Za-z]+)(?:\^?(-?\d))?$/.exec(term);
      const named = match && namedUnit(match[1]);
      if (!named) return undefined;
      const power = Number(match[2] ?? 1) * (position === 0 ? 1 : -1);
      result = {
        factor: result.factor * named.factor ** power,
        dimension: result.dimension.map((sum, base) => sum + power * named.dimension[base]),
      };
    }
  }
  return result;
}

/** The SI value of one of a unit that the program itself names. */
export function unitFactor(name: string): number {
  const parsed = parseUnit(name);
  if (!parsed) throw new Error(`"${name}" is not a unit`);
  return parsed.factor;
}

type Refusal = { readonly problem: string };

export type ParsedQuantity = { readonly value: number } | Refusal;

const NUMBER = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:[eE]([+-]?\d+)|\s*[×x*·]\s*10\^([+-]?\d+))?\s*(.*)$/s;

/** The number that text opens with, and the rest. A decimal comma is taken unless it could mark thousands. */
export function splitQuantity(text: string): { readonly value: number; readonly unit: string } | Refusal {
  const shown = JSON.stringify(text.slice(0, 60));
  const [, digits, exponent, power, rest] = (text.length <= LONGEST_QUANTITY && NUMBER.exec(plainText(text))) || [];
  if (digits === undefined) return { problem: `${shown} does not start with a number.` };
  if (/^[.,' ’]?\d/.test(rest) && !/^1\s*\//.test(rest)) {
    return { problem: `${shown} has digits in groups. Write the number in one piece, with a decimal point.` };
  }
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const [point, whole] = [digits.replace(',', '.'), digits.replace(',', '')];
    return { problem: `The comma in ${shown} could be a decimal one or mark thousands. Write ${point} or ${whole}.` };
  }
  return { value: Number(`${digits.replace(',', '.')}e${exponent ?? power ?? 0}`), unit: rest };
}

/** Reads text such as "6.4 pN" as an SI number, provided that its unit measures the same thing as `like`. */
export function parseQuantity(text: string, like: string): ParsedQuantity {
  const parts = splitQuantity(text);
  if ('problem' in parts) {
    const example = ` Write it like "${`1.5 ${like}`.trim()}".`;
    return { problem: parts.problem + (parts.problem.includes('Write') ? '' : example) };
  }
  const given = parseUnit(parts.unit);
  if (given && String(given.dimension) === String(parseUnit(like)?.dimension)) {
    return { value: parts.value * given.factor };
  }
  if (like === '') return { problem: `"${text}" is to be a plain number. Remove what follows it.` };
  const cause = parts.unit === '' ? 'has no unit' : given ? 'has the wrong unit' : 'has an unknown unit';
  const note = parts.unit !== '' && !given ? ' Letter case matters: m is milli and M is mega.' : '';
  return { problem: `"${text}" ${cause}. Use ${like} or another unit of the same kind.${note}` };
}

const SI_UNITS = 'm,s,N,Pa,Pa s,m/s,m^2,m^4,m^3/s,N/m^3,J/m^2,J/m^3/K,kg/m^3,V,V/m,C/m,T,K,Hz,rad,1/Pa/s'.split(',');

/** The SI unit of the same kind as one that the program names. */
export function siUnitOf(name: string): string {
  if (unitFactor(name) === 1) return name;
  if (name.endsWith('J/m^3')) return 'J/m^3';
  const dimension = String(parseUnit(name)?.dimension);
  return SI_UNITS.find((other) => String(parseUnit(other)?.dimension) === dimension) ?? 'SI units';
}

export const forgottenUnit = (value: number, unit: string): string =>
  `A plain number is in ${siUnitOf(unit)}. Did you mean ${value} ${unit}?`;

/** A value as a scenario writes it, in SI, or NaN if it is no quantity of the kind that `like` measures. */
export function siValue(value: unknown, like: string): number {
  if (typeof value !== 'string') return typeof value === 'number' ? value : Number.NaN;
  const parsed = parseQuantity(value, like);
  return 'value' in parsed ? parsed.value : Number.NaN;
}

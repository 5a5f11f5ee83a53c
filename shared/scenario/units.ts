/** Powers of metre, kilogram, second, ampere and radian. */
type Dimension = readonly number[];

interface Unit {
  /** SI value of one of this unit. */
  readonly factor: number;
  readonly dimension: Dimension;
}

const unit = (factor: number, ...dimension: number[]): Unit => ({
  factor,
  dimension: Array.from({ length: 5 }, (_, base) => dimension[base] ?? 0),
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
  ['rad', unit(1, 0, 0, 0, 0, 1)],
  ['deg', unit(Math.PI / 180, 0, 0, 0, 0, 1)],
]);

const PREFIXES = new Map(
  Object.entries({ f: 1e-15, p: 1e-12, n: 1e-9, u: 1e-6, m: 1e-3, c: 1e-2, k: 1e3, M: 1e6, G: 1e9 }),
);

function namedUnit(name: string): Unit | undefined {
  const plain = UNITS.get(name);
  if (plain) return plain;
  const prefix = PREFIXES.get(name[0]);
  const base = UNITS.get(name.slice(1));
  return prefix && base ? { factor: prefix * base.factor, dimension: base.dimension } : undefined;
}

function parseUnit(text: string): Unit | undefined {
  const plain = text.replace(/[µμ]/g, 'u').replace(/°/g, 'deg');
  let result = unit(1);
  for (const [position, group] of plain.split('/').entries()) {
    for (const term of group.split(/[\s·*.]+/).filter((word) => word !== '' && word !== '1')) {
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

export type ParsedQuantity = { readonly value: number } | { readonly problem: string };

/** Reads text such as "6.4 pN" as an SI number, provided that its unit measures the same thing as `like`. */
export function parseQuantity(text: string, like: string): ParsedQuantity {
  const match = /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*(.*?)\s*$/.exec(text);
  if (!match) return { problem: `"${text}" is not a number with a unit. Write it like "1.5 ${like}".` };
  const given = parseUnit(match[2]);
  if (!given || String(given.dimension) !== String(parseUnit(like)?.dimension)) {
    return { problem: `"${text}" has the wrong unit. Use ${like} or another unit of the same kind.` };
  }
  return { value: Number(match[1]) * given.factor };
}

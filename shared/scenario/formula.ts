import { InputError } from '../core/errors';
import type { Vec3 } from '../core/vector';

/** A function of the position, in metres. */
export type Formula = (position: Vec3) => number;

export const MAX_FORMULA_LENGTH = 2000;
export const MAX_FORMULA_DEPTH = 50;

type Operation = (a: number, b: number, c: number) => number;

// Names are matched in lower case. Maps, unlike objects, inherit no names such as "constructor".
const UNITS = new Map(
  Object.entries({ m: 1, cm: 1e-2, mm: 1e-3, um: 1e-6, nm: 1e-9, rad: 1, deg: Math.PI / 180, pi: Math.PI }),
);
const COORDINATES = ['x', 'y', 'z'];
const BOX_LENGTHS = ['lx', 'ly', 'lz'];

const FUNCTIONS = new Map<string, readonly [arity: number, Operation]>([
  ...(
    'sin cos tan asin acos atan sinh cosh tanh exp log log10 sqrt abs sign floor ceil round'.split(' ') as 'sin'[]
  ).map((name) => [name, [1, Math[name]]] as const),
  ['ln', [1, Math.log]],
  ['atan2', [2, Math.atan2]],
  ['hypot', [2, (a, b) => Math.hypot(a, b)]],
  ['min', [2, (a, b) => Math.min(a, b)]],
  ['max', [2, (a, b) => Math.max(a, b)]],
  ['pow', [2, (a, b) => a ** b]],
  ['mod', [2, (a, b) => a - b * Math.floor(a / b)]],
  ['if', [3, (condition, a, b) => (Number.isNaN(condition) ? Number.NaN : condition ? a : b)]],
]);

type Combine = (a: Formula, b: Formula) => Formula;

const compare =
  (holds: (difference: number) => boolean): Combine =>
  (a, b) =>
  (p) => {
    const difference = a(p) - b(p);
    return Number.isNaN(difference) ? Number.NaN : Number(holds(difference));
  };

/** Operators that group from the left, loosest first. */
const LEVELS: readonly ReadonlyMap<string, Combine>[] = [
  new Map([
    ['<', compare((d) => d < 0)],
    ['<=', compare((d) => d <= 0)],
    ['>', compare((d) => d > 0)],
    ['>=', compare((d) => d >= 0)],
  ]),
  new Map<string, Combine>([
    ['+', (a, b) => (p) => a(p) + b(p)],
    ['-', (a, b) => (p) => a(p) - b(p)],
  ]),
  new Map<string, Combine>([
    ['*', (a, b) => (p) => a(p) * b(p)],
    ['/', (a, b) => (p) => a(p) / b(p)],
  ]),
];

const SPELLINGS = new Map(
  Object.entries({ '**': '^', '−': '-', '–': '-', '×': '*', '·': '*', '≤': '<=', '≥': '>=', π: 'pi', '°': 'deg' }),
);
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-zµμ_][a-z0-9_]*|\*\*|[<>]=|\S/giu;

interface Token {
  readonly typed: string;
  /** Lower case, in one spelling; '' at the end of the formula. */
  readonly text: string;
  readonly offset: number;
}

function tokenise(source: string): Token[] {
  const tokens = Array.from(source.matchAll(TOKEN), ({ 0: typed, index: offset }) => {
    const lower = typed.toLowerCase().replace(/[µμ]/, 'u');
    return { typed, text: SPELLINGS.get(lower) ?? lower, offset };
  });
  return [...tokens, { typed: '', text: '', offset: source.length }];
}

/** Recursive descent into a tree of closures. The text itself never runs. */
class Parser {
  private next = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly path: string,
    private readonly box: Vec3 | undefined,
  ) {}

  whole(): Formula {
    const formula = this.binary(0);
    const extra = this.peek();
    if (extra.text === '') return formula;
    const remedy = new Map([
      [')', 'Remove it, or add the "(" that it closes.'],
      [',', 'Write decimals with a point, as in 1.5.'],
    ]).get(extra.text);
    return this.fail(extra, `"${extra.typed}" is not expected`, remedy ?? 'Join the terms with one of + - * / ^.');
  }

  private peek(): Token {
    return this.tokens[this.next];
  }

  private take(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.next++;
    return true;
  }

  private expect(text: string, remedy: string): void {
    if (!this.take(text)) this.fail(this.peek(), `"${text}" is missing`, remedy);
  }

  private fail(token: Token, cause: string, remedy: string): never {
    throw InputError.at(this.path, `${cause} at character ${token.offset + 1} of the formula. ${remedy}`);
  }

  private binary(level: number): Formula {
    if (level === LEVELS.length) return this.signed();
    let left = this.binary(level + 1);
    for (;;) {
      const combine = LEVELS[level].get(this.peek().text);
      if (!combine) return left;
      this.next++;
      left = combine(left, this.binary(level + 1));
    }
  }

  /** Every recursion passes through here, so this is where nesting is counted. */
  private signed(): Formula {
    if (++this.depth > MAX_FORMULA_DEPTH) {
      this.fail(this.peek(), `Nesting passes ${MAX_FORMULA_DEPTH} levels`, 'Simplify it.');
    }
    let formula: Formula;
    if (this.take('-')) {
      const operand = this.signed();
      formula = (p) => -operand(p);
    } else {
      formula = this.take('+') ? this.signed() : this.power();
    }
    this.depth--;
    return formula;
  }

  private power(): Formula {
    const base = this.atom();
    if (!this.take('^')) return base;
    const exponent = this.signed();
    return (p) => base(p) ** exponent(p);
  }

  private atom(): Formula {
    const token = this.peek();
    if (this.take('(')) {
      const inner = this.binary(0);
      this.expect(')', 'Close the bracket.');
      return inner;
    }
    if (/^\.?\d/.test(token.text)) return this.number();
    if (/^[a-z_]/.test(token.text)) return this.name();
    return this.fail(token, 'A value is missing', 'Put a number, a name or a bracket there.');
  }

  private number(): Formula {
    const digits = Number(this.tokens[this.next++].text);
    const unit = UNITS.get(this.peek().text);
    if (unit === undefined) return () => digits;
    this.next++;
    if (this.peek().text === '^') {
      this.fail(this.peek(), 'A power of a number with a unit is ambiguous', 'Bracket it, as in (5 um)^2.');
    }
    const value = digits * unit;
    return () => value;
  }

  private name(): Formula {
    const token = this.tokens[this.next++];
    const axis = COORDINATES.indexOf(token.text);
    if (axis >= 0) return (p) => p[axis];
    const constant = UNITS.get(token.text) ?? this.box?.[BOX_LENGTHS.indexOf(token.text)];
    if (constant !== undefined) return () => constant;
    const known = FUNCTIONS.get(token.text);
    if (known) return this.call(token.text, ...known);
    const names = `x, y, z, ${this.box ? 'Lx, Ly, Lz, ' : ''}${[...UNITS.keys(), ...FUNCTIONS.keys()].join(', ')}`;
    return this.fail(token, `"${token.typed}" is unknown`, `Use one of ${names}.`);
  }

  private call(name: string, arity: number, operation: Operation): Formula {
    const usage = `Write ${name}(${['a', 'b', 'c'].slice(0, arity).join(', ')}).`;
    const [a, b, c] = Array.from({ length: arity }, (_, position) => {
      this.expect(position === 0 ? '(' : ',', usage);
      return this.binary(0);
    });
    this.expect(')', usage);
    return (p) => operation(a(p), b ? b(p) : 0, c ? c(p) : 0);
  }
}

/**
 * Reads a formula in x, y and z. `path` is its key in the scenario, and `box` gives Lx, Ly and Lz. Both this and the
 * function that it returns throw an InputError: the first for bad syntax, the second where the value is not finite.
 */
export function compileFormula(text: string | number, path: string, box?: Vec3, reduced = false): Formula {
  const source = String(text);
  if (source.length > MAX_FORMULA_LENGTH) {
    throw InputError.at(path, `The formula has ${source.length} characters. Shorten it to ${MAX_FORMULA_LENGTH}.`);
  }
  const formula = new Parser(tokenise(source), path, box).whole();
  return (position) => {
    const value = formula(position);
    if (Number.isFinite(value)) return value;
    throw InputError.at(
      path,
      `The formula has no finite value at ${formatPosition(position, reduced)}. Avoid dividing by zero, and roots or ` +
        `logarithms of negative numbers${reduced ? '' : '; x, y and z are in metres'}.`,
    );
  };
}

export function formatPosition(position: Vec3, reduced = false): string {
  const numbers = position.map((value) => Number((value * (reduced ? 1 : 1e6)).toPrecision(4)));
  return `(${numbers.join(', ')})${reduced ? '' : ' µm'}`;
}

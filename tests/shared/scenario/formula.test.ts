import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../shared/core/errors';
import { compileFormula } from '../../../shared/scenario/formula';

const evaluate = (text) => compileFormula(text, 'key', [10, 20, 40])([1, 2, 3]);

test.each([
  ['1 + 2*3', 7],
  ['8/4/2 - 3 - 1', -3],
  ['-2^2', -4],
  ['2^3^2', 512],
  ['2**-1', 0.5],
  ['x + 10*y + 100*z', 321],
  ['Lx + Ly/LZ', 10.5],
  ['5*um/(5 µm) + 2000nm/2μm', 2],
  ['1/2um', 5e5],
  ['SIN(30°) + cos(60 deg)', 1],
  ['2π − 2×pi', 0],
  ['1.5E3 + .5', 1500.5],
  ['atan2(y, -y)', 0.75 * Math.PI],
  ['mod(-1, 3) + max(x, y) + hypot(3, 4)', 9],
  ['if(x < y, 5, sqrt(-1)) + (z >= 3) + (z > 3)', 6],
])('%s is %d', (text, value) => {
  expect(evaluate(text)).toBeCloseTo(value, 9);
});

test.each([
  ['', /value is missing at character 1/],
  ['1 +', /value is missing at character 4/],
  ['sin(x', /"\)" is missing at character 6.*sin\(a\)/],
  ['atan2(1)', /"," is missing at character 8/],
  ['2 x', /"x" is not expected at character 3/],
  ['1,5', /character 2.*decimals with a point/],
  ['5 um^2', /ambiguous/],
  ['x + constructor', /"constructor" is unknown at character 5/],
  ['1/(x - 1)', /no finite value at \(1000000, 2000000, 3000000\) µm/],
  ['if(sqrt(-1) < 1, 1, 2)', /no finite value/],
  [`${'('.repeat(60)}1${')'.repeat(60)}`, /Nesting passes 50/],
  [`${'-'.repeat(1000)}1`, /Nesting passes 50/],
  ['1+'.repeat(1e6), /Shorten it to 2000/],
])('bad formula %# is refused with its place and cause', (text, message) => {
  expect(() => evaluate(text)).toThrow(message);
  expect(() => evaluate(text)).toThrow(/^key: /);
});

const leaf = fc.oneof(
  fc.nat(9).map((value) => ({ text: `${value}`, value, binding: 3 })),
  fc.nat(2).map((axis) => ({ text: 'xyz'[axis], value: axis + 1, binding: 3 })),
);
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 5 },
    leaf,
    fc.tuple(tie('tree'), fc.constantFrom('+', '-', '*'), tie('tree')).map(([a, operator, b]) => {
      const binding = operator === '*' ? 2 : 1;
      const wrap = (side, least) => (side.binding < least ? `(${side.text})` : side.text);
      const value = { '+': a.value + b.value, '-': a.value - b.value, '*': a.value * b.value }[operator];
      return { text: `${wrap(a, binding)} ${operator} ${wrap(b, binding + 1)}`, value, binding };
    }),
  ),
}));

test('a random expression, written with the fewest brackets, keeps its value', () => {
  fc.assert(
    fc.property(tree, ({ text, value }) => evaluate(text) === value),
    { seed: 1, numRuns: 500 },
  );
});

test('a mutated formula gives a finite number or an InputError', () => {
  const edit = fc.tuple(
    fc.nat(60),
    fc.nat(3),
    fc.oneof(fc.string({ maxLength: 3, unit: 'binary' }), fc.constantFrom(...'()^,.e-*')),
  );
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
      const text = edits.reduce(
        (formula, [at, cut, insert]) => formula.slice(0, at) + insert + formula.slice(at + cut),
        'if(x < Lx/2, cos(2*pi*z/(5 um)), -atan2(y, 1.5e-6)^2)',
      );
      try {
        outcomes.add(Number.isFinite(evaluate(text)) ? 'value' : 'not finite');
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        outcomes.add('refused');
      }
    }),
    { seed: 2, numRuns: 3000 },
  );
  expect(outcomes).toEqual(new Set(['value', 'refused']));
});

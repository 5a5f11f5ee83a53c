import { expect, test } from 'vitest';
import { derivative, sum, times, variable } from '../../../shared/numerics/polynomial';
import { PolynomialTable } from '../../../shared/numerics/polynomial-table';

const x = variable(2);
const y = variable(10);

test('like terms gather whatever the order of their factors, and cancel to nothing', () => {
  expect([...sum([times(x, y, x), times(2, y, x, x)]).values()]).toMatchObject([
    { coefficient: 3, factors: [2, 2, 10] },
  ]);
  expect(sum([times(0.1, x), times(0.2, x), times(-0.3, x)]).size).toBe(0);
});

test('a table gives a polynomial and its derivatives at each point, times its weight', () => {
  const inner = sum([x, times(-2, y), times(1)]);
  const cube = times(inner, inner, inner);
  const table = new PolynomialTable([
    cube,
    derivative(cube, 10),
    derivative(derivative(cube, 2), 2),
    derivative(cube, 0),
  ]);
  const variables = new Float64Array(22);
  variables.set([3, 1], 2 * 2);
  variables.set([1, 2.5], 2 * 10);
  // The inner polynomial is 2 at the first point and −3 at the second.
  expect([...table.weighted(variables, Float64Array.of(1, 10)).subarray(0, 8)]).toEqual([
    8, -270, -24, -540, 12, -180, 0, 0,
  ]);
});

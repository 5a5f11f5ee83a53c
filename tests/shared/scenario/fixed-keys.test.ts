import { expect, test } from 'vitest';
import { isFixed } from '../../../shared/scenario/fixed-keys';

const BLOCKS = 'version model units grid geometry initial run changes material drive boundaries numerics'.split(' ');

test.each([
  ['branch', 'model grid initial'],
  ['timed', 'version model units grid initial run changes'],
  ['edit', 'version model units grid geometry initial run changes'],
])('a %s may alter all but %s', (alteration, fixed) => {
  expect(BLOCKS.filter((block) => isFixed(block, alteration)).join(' ')).toBe(fixed);
});

test('a key is judged by its block, in any case', () => {
  expect(['Grid.cells[0]', 'numerics.grid'].map((key) => isFixed(key, 'timed'))).toEqual([true, false]);
});

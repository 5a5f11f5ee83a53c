import { describe, expect, test } from 'vitest';
import { nodePlatform } from '../../main/compute/node-platform';
import { allCases } from '../../verification/cases';
import { knownDifference, near, passes } from '../../verification/checks';
import { simulateOn } from '../../verification/simulate';
import { fails, runCase, withPrefixes } from '../../verification/verify';

const quick = allCases.filter((verifyCase) => verifyCase.quick);

// A small grid gets a device with WebGPU's default limits; tests/shared/compute/webgpu.test.ts holds it to that.
describe.each([
  ['cpu', quick],
  ['gpu', withPrefixes(quick, ['leslie/', 'gray/', 'anchoring/extrapolation', 'channel/slip', 'field/electrodes'])],
])('on the %s backend', (backend, cases) => {
  test.each(cases.map((verifyCase) => [verifyCase.name, verifyCase]))('%s holds', async (_, verifyCase) => {
    const results = await runCase(verifyCase, simulateOn(nodePlatform, { backend, precision: 'f32' }));
    expect(results.length).toBeGreaterThan(0);
    expect(results.filter(fails)).toEqual([]);
  });
});

test('a check fails outside its tolerance, and when nothing was measured', () => {
  const verdicts = [1.05, 1.2, Number.NaN, undefined].map((measured) =>
    passes({ measured, expected: 1, tolerance: 0.1 }),
  );
  expect(verdicts).toEqual([true, false, false, false]);
});

test('no two cases share a name, and an unknown prefix lists the known ones', () => {
  const names = allCases.map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
  expect(() => withPrefixes(quick, ['lesley'])).toThrow(/lesley: .*leslie/);
});

test('a known difference stays in the table as not passed, and only an unexplained one fails the run', async () => {
  const [off, on] = [2, 1].map((measured) => near('x', measured, 1, 0.1, 'paper'));
  const run = async () => [knownDifference(off, 'Why.'), off, knownDifference(on, 'Why.')];
  const results = await runCase({ name: 'a/b', quick: true, run }, undefined);
  expect(results.map((result) => [result.passed, result.knownDifference, fails(result)])).toEqual([
    [false, 'Why.', false],
    [false, undefined, true],
    [true, undefined, false],
  ]);
});

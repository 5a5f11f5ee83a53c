import { describe, expect, test } from 'vitest';
import { nodePlatform } from '../../main/compute/node-platform';
import { allCases } from '../../verification/cases';
import { passes } from '../../verification/checks';
import { simulateOn } from '../../verification/simulate';
import { runCase, withPrefixes } from '../../verification/verify';

const quick = allCases.filter((verifyCase) => verifyCase.quick);

// A small grid gets a device with WebGPU's default limits; tests/shared/compute/webgpu.test.ts holds it to that.
describe.each([
  ['cpu', quick],
  ['gpu', withPrefixes(quick, ['leslie/', 'gray/', 'anchoring/extrapolation', 'channel/slip', 'field/electrodes'])],
])('on the %s backend', (backend, cases) => {
  test.each(cases.map((verifyCase) => [verifyCase.name, verifyCase]))('%s holds', async (_, verifyCase) => {
    const results = await runCase(verifyCase, simulateOn(nodePlatform, { backend, precision: 'f32' }));
    expect(results.length).toBeGreaterThan(0);
    expect(results.filter(({ passed }) => !passed)).toEqual([]);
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

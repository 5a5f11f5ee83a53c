import { describe, expect, test } from 'vitest';
import { RunError } from '../../../../shared/core/errors';
import { readTable } from '../../../../shared/formats/tables/table';
import { seededRandom } from '../../../../shared/numerics/random';
import { coverageFactor } from '../../../../shared/numerics/student';
import { planFit } from '../../../../shared/run/fits/fit';
import { measurementsIn } from '../../../../shared/run/fits/measurements';
import { startOf } from '../../../../shared/run/fits/progress';
import { reportOf } from '../../../../shared/run/fits/report';
import { searchFit } from '../../../../shared/run/fits/search';
import { parseScenario } from '../../../../shared/run/parse';
import { decay } from '../../../support/fits';

const times = Array.from({ length: 41 }, (_, row) => row / 800);
const random = seededRandom(3);
const noise = times.map(() => 0.04 * (random() - 0.5));

const fitOf = (keys, values, rest = {}) =>
  planFit({
    scenario: decay,
    adjust: keys.map((key) => ({ key: `material.${key}` })),
    output: 'probe1DirectorZ',
    measurements: { times, values, unit: '' },
    freeScale: false,
    freeOffset: false,
    gridCheck: false,
    ...rest,
  });

/** Stands in for the solver with a formula of the Frank constants in pN, and of the time. */
const traceOf = (formula) => async (document) => {
  const {
    material: { k11, k22, k33 },
    grid,
  } = parseScenario(document);
  return {
    times,
    values: times.map((time) => formula({ a: k11 * 1e12, b: k22 * 1e12, c: k33 * 1e12, layers: grid.cells[2] }, time)),
  };
};
const solve = async (fit, formula) => reportOf(fit, await searchFit(fit, traceOf(formula)));
const sum = (values) => values.reduce((total, value) => total + value);

describe('the search', () => {
  const falling = ({ a, b }, time) => b * Math.exp(-8 * a * time);
  const data = times.map((time, row) => falling({ a: 4, b: 5 }, time) + noise[row]);

  test('gives the slope of a straight line, and its error, as linear regression does', async () => {
    const values = times.map((time, row) => 2 + 9 * time + noise[row]);
    const centred = times.map((time) => time - 0.025);
    const spread = sum(centred.map((time) => time ** 2));
    const slope = sum(centred.map((time, row) => time * values[row])) / spread;
    const squares = sum(values.map((value, row) => (value - sum(values) / 41 - slope * centred[row]) ** 2));
    const standard = Math.sqrt(squares / 39 / spread);
    const { estimates, cautions } = await solve(
      fitOf(['k11'], values, { freeOffset: true }),
      ({ a }, time) => a * time,
    );
    expect(Math.abs(estimates[0].value * 1e12 - slope)).toBeLessThan(0.1 * standard);
    expect((estimates[0].error.halfWidth95 * 1e12) / standard).toBeCloseTo(2.0227, 2);
    expect(cautions).toEqual([]);
  });

  test('is not upset by runs that are rough by 1e-4', async () => {
    const rough = (values, time) => falling(values, time) * (1 + 1e-4 * Math.sin(1e7 * (values.a + values.b)));
    const [smooth, found] = await Promise.all(
      [falling, rough].map((formula) => solve(fitOf(['k11', 'k22'], data), formula)),
    );
    for (const [at, { value, error }] of smooth.estimates.entries()) {
      expect(Math.abs(found.estimates[at].value - value)).toBeLessThan(0.3 * error.standard);
      expect(found.estimates[at].error.standard / error.standard).toBeCloseTo(1, 1);
    }
  });

  test('says which values enter only as a product, and still gives the third its interval', async () => {
    const report = await solve(fitOf(['k11', 'k22', 'k33'], data), ({ a, b, c }, time) =>
      falling({ a: (a * c) / 10, b }, time),
    );
    expect(report.inseparable).toEqual([['material.k11', 'material.k33']]);
    expect(report.cautions.join()).toMatch(/fix only their product/);
    expect(report.estimates.map(({ error }) => error !== undefined)).toEqual([false, true, false]);
  });

  test('says when a value has no effect, as one that a free scale absorbs', async () => {
    const { cautions, estimates, match } = await solve(fitOf(['k11', 'k22'], data, { freeScale: true }), falling);
    expect(cautions).toEqual([expect.stringMatching(/hardly depends on material.k22/)]);
    expect(estimates[0].value * 1e12).toBeCloseTo(4, 1);
    expect(match.scale).toBeCloseTo(5 / 3.006, 1);
  });

  test("finds a grid's error of second order, and widens the interval by it", async () => {
    const coarse = ({ a, b, layers }, time) => falling({ a: a * (1 - 20 / layers ** 2), b }, time);
    const { estimates, cautions } = await solve(fitOf(['k11', 'k22'], data, { gridCheck: true }), coarse);
    const [{ value, error }] = estimates;
    expect(error.grid / value).toBeCloseTo(-0.05, 2);
    expect(Math.abs(value - 4e-12)).toBeLessThan(error.halfWidth95);
    expect(cautions).toEqual([expect.stringMatching(/material.k11 is the grid's error/)]);
  });

  test('warns of residuals that follow a pattern', async () => {
    const { cautions } = await solve(fitOf(['k11', 'k22'], data), ({ a, b }, time) => b - 10 * a * time);
    expect(cautions.join()).toMatch(/follow a pattern/);
  });

  test('steps round runs that fail, but reports one that fails at the start', async () => {
    const failingBelow = (least) => (values, time) => {
      if (values.a < least) throw new RunError('It diverged.');
      return falling(values, time);
    };
    const fit = fitOf(['k11', 'k22'], data);
    expect((await solve(fit, failingBelow(3.95))).estimates[0].value * 1e12).toBeCloseTo(4, 1);
    await expect(solve(fit, failingBelow(7))).rejects.toThrow('It diverged.');
  });

  test('ends the same, with no run repeated, when it is stopped after every run', async () => {
    const fit = fitOf(['k11', 'k22'], data);
    let runs = 0;
    let progress = startOf(fit);
    while (progress.status !== 'converged') {
      const stop = new AbortController();
      const trace = (document) => {
        runs++;
        stop.abort();
        return traceOf(falling)(document);
      };
      progress = JSON.parse(JSON.stringify(await searchFit(fit, trace, { signal: stop.signal, from: progress })));
    }
    expect(progress).toEqual(await searchFit(fit, traceOf(falling)));
    expect(runs).toBe(progress.runs);
  });
});

test.each([
  [4, 2.776],
  [10, 2.228],
  [120, 1.98],
])("Student's factor for %i degrees of freedom is %f", (degrees, factor) => {
  expect(coverageFactor(degrees)).toBeCloseTo(factor, 2);
});

test.each([
  [['k11', 'K11'], /adjusted twice/],
  [['k111'], /k11/],
  [['k24'], /not zero/],
  [['k11', 'k22', 'k33', 'alpha1', 'alpha2'], /1 to 4/],
])('a fit of %j is refused', (keys, message) => {
  expect(() => fitOf(keys, noise)).toThrow(message);
});

describe('a measured table', () => {
  const position = { name: 'solitonDisplacementX', label: 'Soliton displacement x', unit: 'm' };
  const read = (text, choice = {}) =>
    measurementsIn(readTable(new TextEncoder().encode(text)), position, choice, false);

  test.each([
    ['time (s),x (m)\n0,0\n0.5,2e-6\n', {}],
    ['x [µm];t [ms]\r\n2,0;500\r\n0;0\r\n', {}],
    ['t/ms\tx_um\n0\t0\n500\t2\n', {}],
    ['0 0\n500 2\n', { timeUnit: 'ms', valueUnit: 'um' }],
    ['frame,time (s),y (um),x (um)\n1,0,7,0\n2,0.5,7,2\n', { valueColumn: 'X' }],
  ])('%j gives the same rows', (text, choice) => {
    const { measurements, warnings } = read(text, choice);
    expect(measurements.times).toEqual([0, 0.5]);
    expect(measurements.values.map((value) => value * 1e6)).toEqual([0, 2]);
    expect(warnings).toEqual([]);
  });

  test('says what is assumed and left out', () => {
    expect(read('t,x (um)\n-1,0\n0,0\n1,\n2,3\n').warnings.join()).toMatch(
      /taken to be in s.*1 row with a gap.*1 row from before/,
    );
  });

  test.each([
    ['t (s),x (V)\n0,0\n1,1\n', /in "V".*scale be free/],
    ['t (s),a,b\n0,0,0\n1,1,1\n', /which column.*t, a, b/],
    ['t (s),x\n0,0\n1,oops\n2,1\n', /line 3/],
  ])('%j is refused', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

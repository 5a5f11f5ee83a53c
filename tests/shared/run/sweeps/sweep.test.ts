import { parseXml } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScenario } from '../../../../shared/run/parse';
import { outputOf, outputsByInterest } from '../../../../shared/run/sweeps/result';
import { runSweep } from '../../../../shared/run/sweeps/run-sweep';
import { stateDiagramSvg } from '../../../../shared/run/sweeps/state-diagram';
import { planSweep, SEEDS } from '../../../../shared/run/sweeps/sweep';
import { sweepPlotSvg } from '../../../../shared/run/sweeps/sweep-plot';
import { sweepCsv } from '../../../../shared/run/sweeps/table';
import { readValues } from '../../../../shared/run/sweeps/values';
import { headline } from '../../../support/director-cells';
import { toyContext, toyScenario } from '../../../support/toy-model';

test.each([
  ['1, 2, 5', [1, 2, 5]],
  ['1,2,5 V', ['1 V', '2 V', '5 V']],
  ['0, 1 V, 500 mV', [0, '1 V', '500 mV']],
  ['0,5 V; 1,5 V', ['0,5 V', '1,5 V']],
  [
    '[8,8,4], [16,16,8]',
    [
      [8, 8, 4],
      [16, 16, 8],
    ],
  ],
  ['trt, bgk', ['trt', 'bgk']],
  ['true,false,null', [true, false, null]],
  ['a.vti, ../b.vti', ['a.vti', '../b.vti']],
  ['3..6', [3, 4, 5, 6]],
  ['0.1..0.4:4', [0.1, 0.2, 0.3, 0.4]],
  ['−1..1 V:3', ['-1 V', '0 V', '1 V']],
  ['500 nm..1.5 µm:3', ['0.5 µm', '1 µm', '1.5 µm']],
  ['1e3..1e5:3:log', [1e3, 1e4, 1e5]],
])('the values %s are read', (text, values) => {
  expect(readValues('key', text)).toEqual(values);
});

test.each([
  ['0,5 V, 1,5 V', /decimal/],
  ['1 V, 2, 3 V', /Only some/],
  ['0.5..1.5', /number of points/],
  ['1 V..2 um:3', /same kind of unit/],
  ['0..1:3:log', /cannot reach zero/],
  ['1..2:3:cubic', /cannot be read/],
  ['1..1e12', /limit is 10000/],
  [' , ', /no values/],
])('the values %s are refused', (text, message) => {
  expect(() => readValues('key', text)).toThrow(message);
});

test('a range has its count, its ends and even steps', () => {
  const end = fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 1000);
  fc.assert(
    fc.property(end, end, fc.integer({ min: 2, max: 50 }), (from, to, count) => {
      const values = readValues('key', `${from}..${to}:${count}`);
      expect([values.length, values[0], values.at(-1)]).toEqual([count, from, to]);
      for (const [at, value] of values.entries()) expect(value).toBeCloseTo(from + (at * (to - from)) / (count - 1), 7);
    }),
    { seed: 1 },
  );
});

test('a grid has every combination, under the keys and units of the schema', () => {
  const { parameters, points } = planSweep({ ...headline, drive: {} }, [
    { key: 'Material.Pitch', values: ['9000 nm', 1e-5] },
    { key: 'drive.bodyforce[1]', values: [1, 2, 3] },
  ]);
  expect(parameters).toEqual([
    { key: 'material.pitch', unit: 'µm' },
    { key: 'drive.bodyForce[1]', unit: 'N/m^3' },
  ]);
  expect(points.map(({ values }) => values.join())).toEqual(['9,1', '9,2', '9,3', '10,1', '10,2', '10,3']);
  expect(parseScenario(points[5].document)).toMatchObject({
    material: { pitch: 1e-5 },
    drive: { bodyForce: [0, 3, 0] },
  });
});

test('seeds reach every random part, written or not', () => {
  const initial = { textures: [{ kind: 'random' }, { kind: 'skyrmion', scatter: { seed: 9 } }] };
  const [{ document }] = planSweep({ ...headline, initial }, [{ key: SEEDS, values: [4] }]).points;
  expect(parseScenario(document).initial.textures).toMatchObject([{ seed: 4 }, { scatter: { seed: 4 } }]);
  expect(() => planSweep(headline, [{ key: SEEDS, values: [1] }])).toThrow(/Nothing in this scenario is random/);
});

test('a sweep that no point can survive is refused as a whole', () => {
  const vary =
    (...pairs) =>
    () =>
      planSweep(
        headline,
        pairs.map(([key, values]) => ({ key, values })),
      );
  expect(vary(['material.k111', [1e-12]])).toThrow(/material.k111: There is no such key/);
  expect(vary(['material.k11', ['1 V', '2 V']])).toThrow(/wrong unit/);
  expect(vary(['flow', [true]], ['Flow', [false]])).toThrow(/twice/);
  expect(vary(['material.k11', Array(101).fill(1)], ['material.k22', Array(100).fill(1)])).toThrow(/10100 points/);
});

test('failed points do not stop the rest, and known ones are not run again', async () => {
  const sweep = planSweep(toyScenario(), [{ key: 'rate', values: [1, 1e300, 'fast', 2] }]);
  const ran = [];
  const stop = new AbortController();
  const onResult = (point) => ran.push(point) === 2 && stop.abort();
  const known = await runSweep(sweep, toyContext, { onResult, signal: stop.signal });
  expect(known.map((result) => result?.status)).toEqual(['finished', 'failed', undefined, undefined]);
  const results = await runSweep(sweep, toyContext, { onResult, known });
  expect(ran).toEqual([0, 1, 2, 3]);
  expect(outputOf(results[0], 'first')).toBeCloseTo(1.01 ** 100, 10);
  expect(outputOf(results[3], 'first')).toBeCloseTo(1.02 ** 100, 10);
  expect(sweepCsv(sweep, results).split('\n').slice(0, 3)).toEqual([
    'rate,status,first,error',
    expect.stringMatching(/^1,finished,2\.7048\d+,$/),
    '1e+300,failed,,The run diverged. Lower the rate.',
  ]);
});

test('pictures show each point, and names stay text in them and in the table', async () => {
  const names = ['=cmd|"x"', '</text><script>alert(1)</script>'];
  const sweep = planSweep(toyScenario({ name: names[1], run: { duration: 0.1, frames: 1 } }), [
    { key: 'rate', values: [1, 2, 1e300] },
    { key: 'description', values: names },
  ]);
  const results = await runSweep(sweep, toyContext);
  const [output] = outputsByInterest(results);
  const tags = (svg, tag) => parseXml(svg).root.children.filter(({ name }) => name === tag);
  const [plot, diagram] = [sweepPlotSvg(sweep, results, output), stateDiagramSvg(sweep, results, output)];
  expect(tags(plot, 'polyline').map(({ attributes }) => attributes.points.split(' ').length)).toEqual([2, 2]);
  expect(
    tags(diagram, 'image').filter(({ attributes }) => attributes.href === results[0].thumbnail).length,
  ).toBeGreaterThan(1);
  expect(tags(diagram, 'text').filter(({ text }) => text === 'failed')).toHaveLength(2);
  for (const svg of [plot, diagram]) expect(tags(svg, 'text')[0].text).toBe(names[1]);
  expect(sweepCsv(sweep, results)).toContain(`\n1,"'=cmd|""x""",finished`);
});

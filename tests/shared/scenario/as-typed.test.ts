import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../shared/core/errors';
import { modelOf } from '../../../shared/models/registry';
import { seededRandom } from '../../../shared/numerics/random';
import { parseScenario } from '../../../shared/run/parse';
import { readValues } from '../../../shared/run/sweeps/values';
import { meaningOf } from '../../../shared/scenario/document';
import { examples } from '../../../shared/scenario/examples';
import { readScenarioText, readValueText, withLines } from '../../../shared/scenario/text';
import { parseQuantity } from '../../../shared/scenario/units';
import { mutated } from '../../support/mutations';

const clean = readFileSync(new URL('../../../assets/examples/skyrmion-poiseuille.json', import.meta.url), 'utf8');
const meaning = (source) => meaningOf(parseScenario(readScenarioText(source)));
const micro = clean.replaceAll(' um', ' µm');

function complaint(source) {
  try {
    meaning(source);
  } catch (error) {
    return new InputError(
      error.problems[0].path.startsWith('line') ? error.problems : withLines(error.problems, source),
    ).message;
  }
}

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${micro}`)],
  ['UTF-16', Buffer.from(`\ufeff${micro}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(micro, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(micro, 'latin1')],
  ['CRLF', clean.replaceAll('\n', '\r\n')],
  ['comments', `// Mine\n${clean.replace('"k22"', '/* "twist" */ "k22"')}`],
  ['trailing commas', clean.replace('16]', '16,]').replace('50 }', '50, },')],
  ['curly quotes', clean.replace('"6.3705 pN"', '“6.3705 pN”')],
  ['a Greek mu', clean.replaceAll(' um', 'μm')],
  ['spelt-out units', clean.replaceAll(' um', ' microns').replace('"1 s"', '"1 sec"')],
  ['Pa·s', clean.replace('181.99 mPa s', '0.18199 Pa·s')],
  ['cP', clean.replaceAll('mPa s', 'cP')],
  ['mPa.s', clean.replaceAll('mPa s', 'mPa.s')],
  ['mPas', clean.replaceAll('mPa s', 'mPas')],
  ['a Unicode minus', clean.replaceAll('"-', '"−')],
  ['raised powers', clean.replace('3.125e5 N/m^3', '3.125×10⁵ N m⁻³').replace('kg/m^3', 'kg/m³')],
  ['decimal commas', clean.replace('0.625', '0,625').replace('6.3705', '6,3705').replace('-87.81', '-87,81')],
  [
    'another letter case',
    clean.replace('"k11"', '"K11"').replace('bodyForce', 'body_force').replace('"periodic"', '"Periodic"'),
  ],
  ['numbers in quotes', clean.replace('50 }', '"50" }').replace('[0, 0, 0]', '["0", "0", "0"]')],
  ['a key for editors', clean.replace('{', '{ "$schema": "scenario.schema.json",')],
])('a scenario with %s means the same as the clean one', (_, source) => {
  expect(source).not.toBe(clean);
  expect(meaning(source)).toBe(meaning(clean));
});

test.each([
  ['"pitch"', '"pich"', /material\.pich \(line 17\): There is no such key\. Did you mean "pitch"\?/],
  ['181.99 mPa s', '181.99 MPa s', /alpha4 \(line 14\): .*too large.*M is mega/],
  ['181.99 mPa s', '181.99 mpa s', /alpha4 \(line 14\): .*unknown unit.*Letter case matters/],
  ['7.285 mPa', '7,285 mPa', /alpha1 \(line 11\): .*Write 7\.285 or 7285/],
  ['1000 kg', '1 000 kg', /density \(line 7\): .*digits in groups/],
  ['"0.625 um"', '0,625', /line 5: A number has a decimal comma/],
  ['"0.625 um"', '0.625 um', /line 5: .*quotes/],
  ['"k22"', '"k11"', /line 9: "k11" is given twice/],
  ['"skyrmion"', '"skirmion"', /textures\[0\]\.kind \(line 33\): .*Did you mean "skyrmion"/],
  ['"director": [0, 0', '"director": [0, "q"', /initial\.director\[1\] \(line 32\): "q" is unknown/],
  ['"version": 1', '"version": 2', /version \(line 2\): .*Update Mesogen/],
])('%s typed as %s gets its line and cause', (right, wrong, message) => {
  expect(complaint(clean.replace(right, wrong))).toMatch(message);
});

test('another code page, or UTF-8 with a stray byte, is not guessed at', () => {
  const cyrillic = Buffer.from(clean.replace('Skyrmion', '\xd1\xea\xe8\xf0'), 'latin1');
  expect(complaint(cyrillic)).toMatch(/line 3: .*Save the file as UTF-8/);
  expect(complaint(Buffer.concat([Buffer.from(`${micro}// `), Buffer.of(0xe9)]))).toMatch(/line 5: .*UTF-8/);
});

test('a quantity is its number times its prefix, however it is spaced and signed', () => {
  const prefixes = Object.entries({ p: 1e-12, n: 1e-9, u: 1e-6, µ: 1e-6, μ: 1e-6, m: 1e-3, k: 1e3, M: 1e6 });
  const parts = [
    fc.double({ min: -1e9, max: 1e9, noNaN: true }),
    fc.constantFrom(...prefixes),
    fc.constantFrom('m', 'N', 'Pa·s', 'J/m^3', 'V'),
    fc.constantFrom('', ' ', '\u00a0', '\u2009'),
  ];
  fc.assert(
    fc.property(...parts, (value, [prefix, factor], unit, space) => {
      const text = `${String(value).replace('-', '−')}${space}${prefix}${unit}`;
      expect(parseQuantity(text, unit).value + 0).toBe(value * factor + 0);
    }),
    { seed: 2, numRuns: 500 },
  );
});

test.each([
  ['nesting', `{ "a": ${'['.repeat(1e6)} }`, /nests deeper than 64/],
  ['size', clean + ' '.repeat(2 ** 22), /4 MiB at most/],
  ['cells', clean.replace('[64, 64, 16]', '[8193, 1, 1]'), /at most 8192/],
  ['frames', clean.replace('50 }', '100001 }'), /at most 100000/],
  ['a formula', clean.replace('"director": [0', `"director": ["${'x+'.repeat(1000)}x"`), /2000/],
  ['a quantity', clean.replace('0.625 um', `1${' '.repeat(1e6)}um`), /grid\.spacing/],
])('the limit on %s is kept', (_, source, message) => {
  expect(complaint(source)).toMatch(message);
});

function survives(read, text) {
  try {
    read();
  } catch (error) {
    if (!(error instanceof InputError)) throw new Error(`${error.stack}\nfrom: ${text}`);
  }
}

const ROUNDS = 40 * Number(process.env.MESOGEN_FUZZ ?? 1);

test.each(examples.map(({ id, document }) => [id, document]))(
  'mutations of %s are planned or refused',
  (_, document) => {
    const random = seededRandom(8);
    for (let round = 0; round < ROUNDS; round++) {
      const bytes = mutated(Buffer.from(JSON.stringify(document)), random);
      survives(() => {
        const scenario = parseScenario(readScenarioText(bytes));
        expect(modelOf(scenario).plan(scenario, { backend: 'cpu', precision: 'f32' }).memoryBytes).toBeLessThan(
          2 ** 36,
        );
      }, Buffer.from(bytes));
    }
  },
);

test('mutated values and ranges are read or refused', () => {
  const random = seededRandom(9);
  for (const seed of ['1.5e3 N/m^3..2,5 kN/m³:12:log', '[1 um, 2, "3"], [4,5,6]', '1..40', '{"a": [1]}; 2 V']) {
    for (let round = 0; round < 10 * ROUNDS; round++) {
      const text = Buffer.from(mutated(Buffer.from(seed), random)).toString();
      survives(() => expect(readValues('key', text).length).toBeLessThanOrEqual(10_000), text);
      survives(() => readValueText(text), text);
    }
  }
});

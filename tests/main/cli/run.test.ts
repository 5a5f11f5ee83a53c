import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { nodePlatform } from '../../../main/compute/node-platform';
import { runIntoFolder } from '../../../main/sessions/folder-run';
import { readFieldFile } from '../../../shared/formats/read-field';
import { mesogen, mesogenJson, readJson, scratch, smallToron, writeJson } from '../../support/cli';

const at = scratch();
const toron = writeJson(at('toron.json'), smallToron({ run: { duration: '40 ms', frames: 2 } }));
const run = (out, ...words) => mesogenJson(['run', toron, '--out', at(out), '--threads', '1', ...words]);
const finalIn = (out) => readFieldFile('', new Map([['', readFileSync(at(out, 'final.vti'))]])).arrays;

async function stopHalfway(backend) {
  const stop = new AbortController();
  const { status } = await runIntoFolder({
    document: readJson(toron),
    assets: new Map(),
    compute: { backend, threads: 1 },
    projectPath: at(backend, 'run.mesogen'),
    platform: nodePlatform,
    signal: stop.signal,
    onProgress: ({ time }) => time > 0.01 && stop.abort(),
  });
  expect(status).toBe('paused');
}

test('a run writes its five files, and one stopped halfway ends the same: bit for bit, or closely on the other backend', async () => {
  const [summary] = await Promise.all([run('whole', '--backend', 'cpu'), stopHalfway('cpu'), stopHalfway('gpu')]);
  expect(readdirSync(at('whole'))).toEqual(['final.vti', 'preview.png', 'run.mesogen', 'series.csv', 'summary.json']);
  expect(readJson(at('whole', 'summary.json'))).toEqual(summary);
  expect(summary).toMatchObject({
    time: 0.04,
    backend: 'cpu',
    precision: 'f32',
    solitons: [{ charge: expect.closeTo(-1, 2) }],
  });
  expect(decode(readFileSync(at('whole', 'preview.png'))).width).toBeGreaterThan(1000);

  const resume = (from, out, backend) =>
    mesogenJson(['run', at(from, 'run.mesogen'), '--resume', '--out', at(out), '--backend', backend]);
  const [, onGpu] = await Promise.all([
    resume('cpu', 'cpu-cpu', 'cpu'),
    resume('cpu', 'cpu-gpu', 'gpu'),
    resume('gpu', 'gpu-cpu', 'cpu'),
  ]);
  for (const name of ['final.vti', 'series.csv'])
    expect(readFileSync(at('cpu-cpu', name)).equals(readFileSync(at('whole', name)))).toBe(true);
  expect(onGpu).toMatchObject({ backend: 'gpu', steps: summary.steps });
  for (const out of ['cpu-gpu', 'gpu-cpu']) {
    for (const field of [0, 1]) {
      const [mixed, pure] = [out, 'whole'].map((name) => finalIn(name)[field].data);
      const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
      expect(largest(mixed.map((value, cell) => value - pure[cell])) / largest(pure)).toBeLessThan(1e-4);
    }
  }
});

test.concurrent.each([
  [['--set', 'material.pich=9 um'], /--set material\.pich: There is no such key/],
  [['--set', 'material.k11=6 mPa s'], /--set material\.k11: .*wrong unit\. Use pN/],
  [['--set', 'material.k22=-3 pN'], /material\.k22: .*too small\. Use more than 0 pN/],
  [['--set', 'material.alpha4=-200 mPa s'], /material\.alpha\d.*negative dissipation/],
  [['--set', 'grid.cells=[4096,4096,4096]'], /grid\.cells: .*too many.*Use fewer cells/],
  [['--set', 'drive.voltage.value=1 V'], /material\.deltaEpsilon \(line \d+\): A voltage needs/],
  [['--set', 'initial.file=absent.vti'], /absent\.vti: There is no such file/],
  [['--backend', 'gpu', '--precision', 'f64'], /--precision: WebGPU has no double precision/],
  [['--threads', 'many'], /whole number from 1 to 1024/],
])('bad input %j exits with 2, names the place, and writes nothing', async (words, message) => {
  const out = at(`bad-${Buffer.from(words.join()).toString('hex')}`);
  const { code, stdout, stderr } = await mesogen(['run', toron, '--out', out, '--json', ...words]);
  expect({ code, stdout, stderr, written: existsSync(out) }).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
    written: false,
  });
});

test('a misspelt example is named, and control characters do not reach the terminal', async () => {
  expect(await mesogen(['run', 'toron-in-flwo'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"toron-in-flow"'),
  });
  const { stdout } = await mesogen(['inspect', writeJson(at('escape.json'), smallToron({ name: '\x1b[2Jx' }))]);
  expect(stdout).toContain('"\ufffd[2Jx"');
});

test('a short pitch and a broken Parodi relation are warned of, and the run goes on', async () => {
  const words = ['--set', 'material.pitch=5 um', '--set', 'material.alpha6=-25 mPa s', '--set', 'run.duration=0'];
  const { code, stderr } = await mesogen(['run', toron, '--out', at('warned'), ...words]);
  expect(code).toBe(0);
  expect(stderr).toMatch(/Warning: material\.pitch: The pitch spans only 4 cells/);
  expect(stderr).toMatch(/Warning: material\.alpha6: Parodi/);
});

test('a run that diverges exits with 1, says when and what to change, and keeps its last good frame', async () => {
  const changes = [{ at: '40 ms', set: { numerics: { timeCompression: 1e6, directorInterval: 8 } } }];
  const words = ['--set', `changes=${JSON.stringify(changes)}`, '--set', 'run={"duration":2,"frames":50}'];
  const { code, stderr } = await mesogen(['run', toron, '--out', at('diverged'), '--threads', '1', ...words]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/diverged between t = .* Lower numerics\.timeCompression/)]);
  const { status, time } = readJson(at('diverged', 'summary.json'));
  expect([status, time]).toEqual(['failed', expect.closeTo(Number(/between t = ([\d.]+)/.exec(stderr)[1]), 3)]);
  expect(time).toBeGreaterThanOrEqual(0.04);
  expect(finalIn('diverged').every(({ data }) => data.every(Number.isFinite))).toBe(true);
});

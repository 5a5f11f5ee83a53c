import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { writeNpy } from '../../../shared/formats/npy';
import { mesogen, mesogenJson, scratch, smallToron, writeJson } from '../../support/cli';

const at = scratch();
const tiny = {
  grid: { cells: [4, 4, 4], spacing: '1 um' },
  initial: {},
  flow: false,
  run: { duration: '1 ms', frames: 1 },
};

test('a sweep outlives a failed point, and a wider one runs only what is new', async () => {
  const words = ['sweep', writeJson(at('cell.json'), smallToron(tiny)), '--out', at('grid'), '--json'];
  const first = await mesogen([...words, '--vary', 'material.k22=3, -1 pN', '--vary', 'material.pitch=20 um']);
  expect([first.code, first.stderr]).toEqual([
    1,
    expect.stringMatching(/1 of 2 points failed.*k22: -1 pN is too small/s),
  ]);
  const [done, failed] = JSON.parse(first.stdout).points;
  // A uniform director has the twist energy K22 q²/2 in each unit of volume.
  expect(done.outputs.energy / (0.5 * 3e-12 * ((2 * Math.PI) / 20e-6) ** 2 * 64e-18)).toBeCloseTo(1, 4);
  expect(failed.status).toBe('failed');
  for (const name of ['plot.png', 'diagram.png'])
    expect(decode(readFileSync(at('grid', name))).width).toBeGreaterThan(400);

  const changed = statSync(join(done.folder, 'result.json')).mtimeMs;
  const wider = await mesogen([...words, '--vary', 'material.k22=0.003 nN, 6 pN', '--set', 'material.pitch=20 um']);
  expect([wider.code, wider.stderr]).toEqual([0, expect.stringContaining('2 points, 1 to run')]);
  expect(statSync(join(done.folder, 'result.json')).mtimeMs).toBe(changed);
  expect(existsSync(at('grid', 'diagram.png'))).toBe(false);
  expect(readFileSync(at('grid', 'results.csv'), 'utf8')).toMatch(
    /^material.k22 \(pN\),status,energy \(J\),.*\n3,finished,.*\n6,finished,/,
  );
});

test('a sweep carries its imported files, and a changed file makes a new point', async () => {
  const words = [
    'sweep',
    writeJson(at('import.json'), smallToron(tiny)),
    '--out',
    at('import'),
    '--vary',
    'initial.file=n.npy',
  ];
  const folders = [];
  for (const director of [
    [0, 0, 1],
    [0, 1, 1],
  ]) {
    writeFileSync(at('n.npy'), writeNpy(Float64Array.from(director), [1, 1, 1, 3]));
    folders.push((await mesogenJson(words)).points[0].folder);
  }
  expect(folders[1]).not.toBe(folders[0]);
  for (const path of [at('n.npy'), folders[1]]) rmSync(path, { recursive: true });
  expect((await mesogenJson(['sweep', at('import')])).points[0].status).toBe('finished');
});

test('a convergence study writes the error of each output', async () => {
  const { convergence } = await mesogenJson([
    'sweep',
    writeJson(at('study.json'), smallToron(tiny)),
    '--converge',
    '--out',
    at('study'),
  ]);
  const { value, error } = convergence.find(({ name }) => name === 'energy');
  expect(error / value).toBeLessThan(1e-4);
  expect(readFileSync(at('study', 'convergence.csv'), 'utf8')).toContain(`\nenergy,J,${value},${error},`);
});

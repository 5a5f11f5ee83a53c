import { expect, test } from 'vitest';
import { parseSavedMaterial } from '../../shared/scenario/materials/saved';
import { ROOT, readJson, scratch } from '../support/cli';
import { agreementFor, differences, stateOf } from './agreement';
import { openBuild, readRun } from './build';
import { releases, runsOf } from './fixtures';
import { lostNames, outputNames } from './names';

const at = scratch();
const build = await openBuild(ROOT);

test.for(releases.flatMap(runsOf))('$id gives the released outputs and numbers', async (run) => {
  const released = readJson(run.file('summary.json'));
  const out = at(run.id);
  await build.run(run.file('scenario.json'), { out, precision: released.precision });
  expect(lostNames(readJson(run.file('outputs.json')), outputNames(out))).toEqual([]);

  const lastState = async (path) => stateOf((await readRun(build, path)).frames.at(-1));
  const before = { summary: released, state: await lastState(run.file('run.mesogen')) };
  const now = { summary: readJson(at(run.id, 'summary.json')), state: await lastState(out) };
  expect(differences(before, now, agreementFor(run.id, 'rerun', released.precision))).toEqual([]);
});

// Only the window reads saved materials, so this test has to call its reader.
test.for(releases)('a material saved by $name is read whole, and fits a scenario', (release) => {
  const saved = readJson(release.file('material.json'));
  expect(parseSavedMaterial(saved)).toMatchObject({ ...saved, version: expect.any(Number) });
  const scenario = { ...readJson(release.file('runs/ericksen-leslie/scenario.json')), material: saved.material };
  expect(build.library.parseScenario(scenario).material).toEqual(saved.material);
});

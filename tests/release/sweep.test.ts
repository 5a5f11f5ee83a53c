import { cpSync, readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ROOT, readJson, scratch } from '../support/cli';
import { agreementFor, differences } from './agreement';
import { openBuild } from './build';
import { releases } from './fixtures';
import { columnsOf } from './names';

const at = scratch();
const build = await openBuild(ROOT);

test.for(releases)('a sweep of $name keeps its finished point, and runs its missing one', async (release) => {
  const folder = at(release.name);
  const [kept, missing] = readJson(release.file('sweep/sweep.json')).points;
  cpSync(release.file('sweep'), folder, { recursive: true });
  for (const name of ['results.csv', `points/${missing}`]) rmSync(at(release.name, name), { recursive: true });
  expect((await build.json(['sweep', 'status', folder])).counts).toEqual({ finished: 1, missing: 1 });

  const { points } = await build.json(['sweep', folder, '--threads', '1']);
  const outputsOf = (id) => {
    const { outputs } = readJson(release.file('sweep/points', id, 'result.json'));
    return Object.fromEntries(outputs.map(({ name, value }) => [name, value]));
  };
  expect(points[0].outputs).toEqual(outputsOf(kept));
  const keptProject = `points/${kept}/run.mesogen`;
  expect(readFileSync(at(release.name, keptProject)).equals(readFileSync(release.file('sweep', keptProject)))).toBe(
    true,
  );
  const agreement = agreementFor(`${release.name}/sweep`, 'rerun', 'f64');
  expect(differences({ outputs: outputsOf(missing) }, points[1], agreement)).toEqual([]);
  const columns = columnsOf(release.file('sweep/results.csv'));
  expect(columnsOf(at(release.name, 'results.csv'))).toEqual(expect.arrayContaining(columns));
});

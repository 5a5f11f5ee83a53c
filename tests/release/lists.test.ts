import { mkdirSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ROOT, readJson, scratch } from '../support/cli';
import { openBuild } from './build';
import { commandNames, jsonNames } from './command-names';
import { releases, runsOf } from './fixtures';
import { libraryNames } from './library-names';
import { lostNames } from './names';
import { scenarioKeys } from './scenario-keys';

const at = scratch();
const build = await openBuild(ROOT);

describe.concurrent.each(releases)('since $name', (release) => {
  const released = (list) => readJson(release.file('lists', list));
  const models = readdirSync(release.file('lists/scenario')).map((file) => file.replace('.json', ''));

  test('no command, flag or choice has gone', async () => {
    expect(lostNames(released('commands.json'), await commandNames(build))).toEqual([]);
  });

  test('no key that --json prints has gone', async () => {
    mkdirSync(at(release.name));
    const present = await jsonNames(build, release, (...names) => at(release.name, ...names));
    expect(lostNames(released('json.json'), present)).toEqual([]);
  });

  test('no model, scenario key, kind or choice has gone', async () => {
    const present = scenarioKeys(JSON.parse(await build.command(['schema'])));
    const lost = (model) => lostNames(released(`scenario/${model}.json`), present[model] ?? {});
    expect(models.flatMap((model) => lost(model).map((name) => `${model}${name}`))).toEqual([]);
  });

  test('no name of the library has gone', () => {
    expect(lostNames(released('library.json'), libraryNames(build))).toEqual([]);
  });

  test('every released model and scheme has a recorded run', () => {
    const scenarios = runsOf(release).map((run) => readJson(run.file('scenario.json')));
    const recorded = scenarios.flatMap(({ model, scheme }) => [model, `${model}=${scheme?.kind}`]);
    const schemesOf = (model) => (released(`scenario/${model}.json`)['.scheme.kind'] ?? []).map((kind) => model + kind);
    expect(recorded).toEqual(expect.arrayContaining([...models, ...models.flatMap(schemesOf)]));
  });
});

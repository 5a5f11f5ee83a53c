// Records a release from its scenarios: node scripts/run.mjs tests/release/record.ts BUILT_PACKAGE RELEASE
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { readJson } from '../support/cli';
import { openBuild } from './build';
import { commandNames, jsonNames } from './command-names';
import { releaseNamed, runsOf, twiceAsLong } from './fixtures';
import { libraryNames } from './library-names';
import { outputNames } from './names';
import { scenarioKeys } from './scenario-keys';

const [root, name] = process.argv.slice(2);
const build = await openBuild(resolve(root));
const release = releaseNamed(name);
const work = mkdtempSync(join(tmpdir(), 'mesogen-record-'));

/** One line for each place, so that a name can be searched for. */
function writeList(path, list) {
  const lines = Object.entries(list).map(([place, names]) => `  ${JSON.stringify(place)}: ${JSON.stringify(names)}`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `{\n${lines.join(',\n')}\n}\n`);
}

/** A solver looks for a stop some ten times a second, and a tiny run is over sooner than that. */
async function withFastClock(task) {
  const now = performance.now.bind(performance);
  performance.now = () => 100 * now();
  try {
    await task();
  } finally {
    performance.now = now;
  }
}

async function recordStop(run, { time: duration, precision }) {
  const out = join(work, `${run.name}-halfway`);
  const stop = new AbortController();
  const onProgress = ({ time }) => time > 0.55 * duration && stop.abort();
  await build.run(run.file('scenario.json'), { out, precision, signal: stop.signal, onProgress }).catch((error) => {
    if (error !== stop.signal.reason) throw error;
  });
  if (readJson(join(out, 'summary.json')).status !== 'paused') throw new Error(`${run.id} is too short to be stopped`);
  cpSync(join(out, 'run.mesogen'), run.file('stopped.mesogen'));
}

async function recordRun(run) {
  const out = join(work, run.name);
  // Double precision lets a comparison be close. The stopped runs keep the default, as most users' runs do.
  const summary = await build.run(run.file('scenario.json'), { out, precision: run.stopped ? 'f32' : 'f64' });
  for (const file of ['run.mesogen', 'summary.json']) cpSync(join(out, file), run.file(file));
  writeList(run.file('outputs.json'), outputNames(out));
  if (run.stopped) await withFastClock(() => recordStop(run, summary));
  await build.run(join(out, 'run.mesogen'), { out, ...twiceAsLong(summary) });
  cpSync(join(out, 'summary.json'), run.file('extended-summary.json'));
}

async function recordSweep() {
  const out = join(work, 'recorded-sweep');
  const scenario = release.file('runs/director-flow-angle/scenario.json');
  const compute = ['--backend', 'cpu', '--precision', 'f64', '--threads', '1'];
  await build.command(['sweep', scenario, '--vary', 'material.viscosity=1, 2', '--out', out, ...compute]);
  rmSync(release.file('sweep'), { recursive: true, force: true });
  cpSync(out, release.file('sweep'), { recursive: true, filter: (path) => !/\.(png|svg)$/.test(path) });
}

try {
  for (const run of runsOf(release)) await recordRun(run);
  await recordSweep();
  cpSync(join(root, 'assets/materials/5cb.json'), release.file('material.json'));
  writeList(release.file('lists/commands.json'), await commandNames(build));
  writeList(release.file('lists/json.json'), await jsonNames(build, release, (...names) => join(work, ...names)));
  writeList(release.file('lists/library.json'), libraryNames(build));
  for (const [model, list] of Object.entries(scenarioKeys(JSON.parse(await build.command(['schema']))))) {
    writeList(release.file(`lists/scenario/${model}.json`), list);
  }
} finally {
  rmSync(work, { recursive: true });
}

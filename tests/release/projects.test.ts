import { cpSync, readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { ROOT, readJson, scratch } from '../support/cli';
import { agreementFor, differences, stateOf } from './agreement';
import { openBuild, readRun } from './build';
import { releases, runsOf, twiceAsLong } from './fixtures';

const at = scratch();
const build = await openBuild(ROOT);
const runs = releases.flatMap(runsOf);

/** The numbers of an NPY file of format 1, whose header gives its own length in bytes 8 and 9. */
function numbersIn(npy) {
  const start = 10 + npy[8] + 256 * npy[9];
  const isDouble = Buffer.from(npy.subarray(0, start)).includes('<f8');
  return new (isDouble ? Float64Array : Float32Array)(npy.slice(start).buffer);
}

/** Copies a released project into a folder of results, and goes on with it there. */
async function goOn(project, out, options) {
  const copy = at(out, 'run.mesogen');
  cpSync(project, copy);
  const times = [];
  await build.run(copy, { out: at(out), ...options, onProgress: ({ time }) => times.push(time) });
  return { ...(await readRun(build, copy)), summary: readJson(at(out, 'summary.json')), firstTime: times[0] };
}

describe.concurrent.each(runs)('the project $id', (run) => {
  const project = run.file('run.mesogen');
  const summary = readJson(run.file('summary.json'));

  test('opens with every stored field and series, and exports its last frame', async () => {
    const entries = unzipSync(new Uint8Array(readFileSync(project)));
    const { status, scenario, frames, series } = await readRun(build, project);
    const written = readJson(run.file('scenario.json'));
    expect([status, scenario.name, frames.length]).toEqual(['finished', written.name, written.run.frames + 1]);
    for (const [index, { fields }] of frames.entries()) {
      const folder = `runs/1/frames/${index}`;
      const { components, analysis } = JSON.parse(Buffer.from(entries[`${folder}/record.json`]).toString());
      const measured = Object.entries(analysis.values).map(([name, value]) => [name, Number(value.$number ?? value)]);
      expect(series[index]).toMatchObject(Object.fromEntries(measured));
      for (const name of Object.keys(components)) {
        expect(fields[name].data).toEqual(numbersIn(entries[`${folder}/${name}.npy`]));
      }
    }

    await build.command(['export', project, '--out', at(run.id, 'last.npz')]);
    const exported = unzipSync(new Uint8Array(readFileSync(at(run.id, 'last.npz'))));
    expect(numbersIn(exported['director.npy'])).toEqual(frames.at(-1).fields.director.data);
  });

  test('keeps its frames when it is extended, and ends as it did in the release', async () => {
    const { frames } = await readRun(build, project);
    const extended = await goOn(project, `${run.id}/extended`, twiceAsLong(summary));
    expect(extended.frames.slice(0, frames.length)).toEqual(frames);
    const released = { summary: readJson(run.file('extended-summary.json')) };
    expect(differences(released, extended, agreementFor(run.id, 'resume', summary.precision))).toEqual([]);
  });
});

test.for(runs.filter(({ stopped }) => stopped))('$id resumes to the result of the unbroken run', async (run) => {
  const [stored] = (await build.json(['inspect', run.file('stopped.mesogen')])).runs;
  const checkpoint = stored.checkpoints.at(-1);
  expect(stored.status).toBe('paused');
  expect(checkpoint.time).toBeGreaterThan(stored.time);

  const resumed = await goOn(run.file('stopped.mesogen'), `${run.id}/resumed`, { resume: true });
  // A run that started afresh would reach the same end.
  expect(resumed.firstTime).toBeGreaterThanOrEqual(checkpoint.time);
  const summary = readJson(run.file('summary.json'));
  const unbroken = { summary, state: stateOf((await readRun(build, run.file('run.mesogen'))).frames.at(-1)) };
  const now = { summary: resumed.summary, state: stateOf(resumed.frames.at(-1)) };
  expect(differences(unbroken, now, agreementFor(run.id, 'resume', summary.precision))).toEqual([]);
});

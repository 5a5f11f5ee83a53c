import { readdirSync, readFileSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { readProject } from '../../../main/projects/open';
import { seededRandom } from '../../../shared/numerics/random';
import { Run } from '../../../shared/run/run';
import { mesogen, runInProgress, scratch, smallToron, startMesogen, until, writeJson } from '../../support/cli';
import { contextFor } from '../../support/director-cells';

/** The long form is: MESOGEN_KILLS=50 npx vitest run tests/main/projects/kills */
const KILLS = Number(process.env.MESOGEN_KILLS ?? 2);
const at = scratch();
const endless = smallToron({ run: { duration: 500, frames: 10_000 } });
const OPTIONS = ['--backend', 'cpu', '--threads', '1', '--checkpoint-every', '0.1', '--resume'];

/** The starting relaxation has checkpoints too, but no frame to compare. */
const lastCheckpoint = (run) => (run?.frames > 0 ? run.checkpoints.at(-1)?.time : undefined) ?? -1;

/** Whether the project file itself is being written. */
function isSaving(path) {
  try {
    const partial = readdirSync(`${path}.work`).find((name) => name.startsWith('.partial-'));
    return statSync(`${path}.work/${partial}`).size > 1e5;
  } catch {
    return false;
  }
}

async function stored(path) {
  const project = await readProject(path);
  await project.check();
  const run = project.run();
  const last = await project.frame(run.id, run.frames - 1);
  await project.close();
  return { run, last };
}

test('killed while running and while saving, a project keeps every checkpoint and ends as the unbroken run', async () => {
  const random = seededRandom(50);
  const path = at('killed', 'run.mesogen');
  const words = ['run', writeJson(at('endless.json'), endless), '--out', at('killed'), ...OPTIONS];
  let [reached, inSaves, longestLoss] = [-1, 0, 0];
  for (let kill = 0; kill < KILLS; kill++) {
    const { child, done } = startMesogen(words);
    if (kill % 10 === 9) await sleep(1200 * random());
    else await until(() => lastCheckpoint(runInProgress(path)) > reached, 'a new checkpoint', 60, 5);
    await sleep(200 * random());
    const committed = Math.max(reached, lastCheckpoint(runInProgress(path)));
    if (kill % 2 === 1 && kill % 10 !== 9) {
      child.kill('SIGINT');
      await until(() => isSaving(path) || child.exitCode !== null, 'the save', 60, 0);
      await sleep(Math.floor(8 * random()));
    }
    const killedAt = Date.now();
    child.kill('SIGKILL');
    await done;
    inSaves += Number(isSaving(path));
    const { run } = await stored(path);
    expect(lastCheckpoint(run)).toBeGreaterThanOrEqual(committed);
    expect(run.status).toMatch(/interrupted|paused|queued/);
    if (kill % 2 === 0) longestLoss = Math.max(longestLoss, killedAt - Date.parse(run.checkpoints.at(-1).created));
    reached = lastCheckpoint(run);
  }
  if (process.env.MESOGEN_KILLS)
    console.log(`${inSaves} of ${KILLS} kills fell in a save; most work lost: ${longestLoss} ms`);

  const { child, output, done } = startMesogen(words);
  await until(() => lastCheckpoint(runInProgress(path)) > reached + 0.05, 'one more frame');
  child.kill('SIGINT');
  expect([(await done).code, output.stderr]).toEqual([1, expect.stringContaining('--resume')]);
  const { run, last } = await stored(path);
  expect(run.status).toBe('paused');
  expect(lastCheckpoint(run)).toBeGreaterThanOrEqual(run.time);
  const unbroken = await Run.open(endless, contextFor({ threads: 1 }));
  let record = await unbroken.nextFrame();
  while (record.index < last.index) record = await unbroken.nextFrame();
  unbroken.dispose();
  expect(Object.keys(last.frame.fields)).toContain('velocity');
  for (const [name, { data }] of Object.entries(last.frame.fields)) {
    expect(Buffer.from(data.buffer).equals(Buffer.from(record.frame.fields[name].data.buffer)), name).toBe(true);
  }
  expect(JSON.stringify(last.analysis)).toBe(JSON.stringify(record.analysis));
}, 900_000);

test('a second program is turned away from a project that is being written', async () => {
  const words = ['run', writeJson(at('shared.json'), endless), '--out', at('shared'), ...OPTIONS];
  const first = startMesogen(words);
  await until(() => lastCheckpoint(runInProgress(at('shared', 'run.mesogen'))) >= 0, 'the first run');
  first.child.kill('SIGSTOP');
  const before = readFileSync(at('shared', 'run.mesogen'));
  const second = await mesogen(words).finally(() => first.child.kill('SIGKILL'));
  await first.done;
  expect([second.code, second.stderr]).toEqual([2, expect.stringContaining(`in use by process ${first.child.pid}`)]);
  expect(readFileSync(at('shared', 'run.mesogen')).equals(before)).toBe(true);
  expect((await stored(at('shared', 'run.mesogen'))).run.status).toBe('interrupted');
});

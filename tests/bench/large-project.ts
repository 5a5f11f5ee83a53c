// Builds a 3 GB project, times checkpoints as it grows, and opens it in a new process. The file is removed afterwards.
// node scripts/run.mjs tests/bench/large-project.ts [gigabytes]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import headline from '../../assets/examples/skyrmion-poiseuille.json';
import { nodePlatform } from '../../main/compute/node-platform';
import { createProject, openProject } from '../../main/projects/open';
import { Session } from '../../main/sessions/session';
import { Run } from '../../shared/run/run';

async function seconds(work) {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

async function reopen(path) {
  const project = await openProject(path);
  const { id, frames } = project.run();
  await project.frame(id, frames - 1);
  await project.analyses(id);
  await project.close();
  const megabytes = process.resourceUsage().maxRSS / 1000;
  console.log(`Start, open, last frame and all series: ${process.uptime().toFixed(2)} s, ${megabytes.toFixed(0)} MB`);
}

/** The headline case's first frame is stored over and over, since only the size matters. */
async function grow(path, bytes) {
  const document = { ...headline, initial: { ...headline.initial, relaxFor: 0 } };
  const project = await createProject(path, document);
  const session = new Session(project);
  const { ticket, compute, assets } = await session.begin((await session.enqueue()).id);
  const run = await Run.open(document, { platform: nodePlatform, compute, assets });
  const [record, point] = [await run.nextFrame(), await run.save()];
  run.dispose();
  const recorder = session.recorder(ticket);
  const frameBytes = Object.values(record.frame.fields).reduce((sum, { data }) => sum + data.byteLength, 0);
  let index = 0;
  for (const share of [0.01, 0.25, 0.5, 1]) {
    while (index * frameBytes < share * bytes) await recorder.addFrame({ ...record, index: index++ });
    const times = [];
    for (let repeat = 0; repeat < 9; repeat++) {
      times.push(await seconds(() => recorder.addCheckpoint({ ...point, frame: index - 1 })));
    }
    console.log(
      `Checkpoint after ${index} frames: ${(1000 * times.sort((a, b) => a - b)[4]).toFixed(0)} ms, median of 9`,
    );
  }
  const saving = await seconds(() => project.save());
  await project.close();
  console.log(`Saving ${(statSync(path).size / 1e9).toFixed(2)} GB: ${saving.toFixed(1)} s`);
}

const [word = '3'] = process.argv.slice(2);
if (word.endsWith('.mesogen')) await reopen(word);
else {
  const folder = mkdtempSync(join(tmpdir(), 'mesogen-bench-'));
  try {
    await grow(join(folder, 'large.mesogen'), Number(word) * 1e9);
    execFileSync(process.execPath, [process.argv[1], join(folder, 'large.mesogen')], { stdio: 'inherit' });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

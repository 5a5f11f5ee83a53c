import { setTimeout as sleep } from 'node:timers/promises';
import { createHost, type Host } from '../../shared/host/client';
import { materialLibrary } from '../../shared/scenario/materials/library';
import type { Services } from '../services/services';

const PATIENCE_MS = 120_000;

const SCENARIO = {
  version: 1,
  name: 'Smoke test',
  model: 'ericksen-leslie',
  grid: { cells: [8, 8, 8], spacing: '1 um' },
  material: { ...materialLibrary.find(({ id }) => id === '5cb')?.material },
  initial: { textures: [{ kind: 'random' }] },
  run: { duration: '1 ms', frames: 2 },
};

async function awaitRun(host: Host): Promise<string> {
  for (const began = Date.now(); Date.now() - began < PATIENCE_MS; await sleep(200)) {
    const run = (await host('project.current', {}))?.runs[0];
    if (run?.status === 'finished') return `${run.frames} frames on ${run.provenance[0].device}`;
    if (run?.status === 'failed' || run?.status === 'interrupted') throw new Error(run.error ?? 'The run broke off.');
  }
  throw new Error('The window did not finish its run in time.');
}

/** Has the window compute a small run, which needs the page, its preload script and its workers. Says what it did. */
export async function smokeTest(services: Services, showAndRun: () => Promise<void>): Promise<string> {
  const host = createHost(services.dispatch);
  await host('project.create', { document: SCENARIO });
  await showAndRun();
  return awaitRun(host);
}

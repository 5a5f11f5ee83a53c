import { nodePlatform } from '../../main/compute/node-platform';
import { drive } from '../../shared/run/drive';
import { Run } from '../../shared/run/run';
import { releaseNamed, runsOf } from '../release/fixtures';
import { readJson } from './cli';

/** One small scenario for each model and scheme. */
export const tinyScenarios = runsOf(releaseNamed('e8ebd96'))
  .filter(({ stopped }) => !stopped)
  .map(({ name, file }) => ({ name, document: readJson(file('scenario.json')) }));

export const tinyScenario = (name) => tinyScenarios.find((scenario) => scenario.name === name).document;

export const oneThread = (assets = new Map()) => ({
  platform: nodePlatform,
  compute: { backend: 'cpu', precision: 'f64', threads: 1 },
  assets,
});

/** Runs in memory, and gives every frame with the point from which to go on after it. */
export async function runInMemory(document, { resume = undefined, assets = undefined } = {}) {
  const run = await Run.open(document, oneThread(assets), resume);
  const frames = [];
  const points = [];
  try {
    await drive(run, {
      async onFrame({ frame }) {
        frames.push(frame);
        points.push(await run.save());
      },
    });
    return { frames, points, plan: run.plan };
  } finally {
    run.dispose();
  }
}

import { expect, test } from 'vitest';
import { drive } from '../../../shared/run/drive';
import { forecast } from '../../../shared/run/forecast';
import { Run } from '../../../shared/run/run';
import { oneThread, tinyScenarios } from '../../support/tiny-scenarios';
import { toyContext, toyScenario } from '../../support/toy-model';

const withoutWallTime = (records) => records.map(({ wallSeconds, ...record }) => record);

test('the run steps on while a frame is stored, but not past the next frame', async () => {
  const run = await Run.open(toyScenario(), toyContext);
  let release = () => {};
  const reachedNext = new Promise((resolve) => {
    release = resolve;
  });
  let timeWhileStoring = 0;
  await drive(run, {
    onProgress: ({ time }) => time > 0.399 && release(),
    async store({ index }) {
      if (index !== 3) return;
      await reachedNext;
      await new Promise((resolve) => setTimeout(resolve, 50));
      timeWhileStoring = run.time;
    },
  });
  expect(timeWhileStoring).toBeCloseTo(0.4, 9);
});

test('a checkpoint follows the frames before it, and a change made at a frame replays', async () => {
  const run = await Run.open(toyScenario(), toyContext);
  const stored = [];
  const lags = [];
  await drive(run, {
    checkpointSeconds: 0.002,
    atFrame: (index) => void (index === 3 && run.change({ rate: 3 })),
    async store(record) {
      await new Promise((resolve) => setTimeout(resolve, 3));
      stored.push(record);
    },
    onCheckpoint: ({ frame }) => void lags.push(frame + 1 - stored.length),
  });
  expect(new Set(lags)).toEqual(new Set([0]));
  expect(stored.at(-1).analysis.values.first).toBeCloseTo(1.01 ** 30 * 1.03 ** 70, 10);
  const replayed = [];
  await drive(await Run.open(run.document, toyContext), { onFrame: (record) => void replayed.push(record) });
  expect(withoutWallTime(stored)).toEqual(withoutWallTime(replayed));
});

test('a frame that cannot be stored ends the run with its error, and with no checkpoint after it', async () => {
  const run = await Run.open(toyScenario(), toyContext);
  const points = [];
  const store = async ({ index }) => (index === 2 ? Promise.reject(new Error('The disk is full')) : undefined);
  await expect(drive(run, { store, onCheckpoint: ({ frame }) => void points.push(frame) })).rejects.toThrow('full');
  expect(points).toEqual([0]);
  expect(run.time).toBeLessThan(0.31);
});

test.each(tinyScenarios.filter(({ document }) => !JSON.stringify(document).includes('"file"')))(
  'a frame of $name is untouched by the steps after it, and its size was foreseen',
  async ({ document }) => {
    const run = await Run.open(document, oneThread());
    const { frame } = await run.nextFrame();
    const copy = structuredClone(frame);
    await run.nextFrame();
    run.dispose();
    expect(frame).toEqual(copy);
    const { run: schedule } = run.scenario;
    const bytesWith = (frames) => {
      const scenario = { ...run.scenario, run: { ...schedule, duration: 1, frames: 2, fieldsEvery: 2 / frames } };
      return forecast(scenario, run.plan, { threads: 1, precision: 'f64' }).diskBytes;
    };
    const bytes = Object.values(frame.fields).reduce((sum, { data }) => sum + data.byteLength, 0);
    const ratio = (bytesWith(2) - bytesWith(1)) / bytes;
    // The forecast may count a field or two that the scheme lacks.
    expect(ratio).toBeGreaterThan(0.9);
    expect(ratio).toBeLessThan(1.3);
  },
);

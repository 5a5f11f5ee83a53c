import { expect, test } from 'vitest';
import { RunError } from '../../../shared/core/errors';
import { drive } from '../../../shared/run/drive';
import { Run } from '../../../shared/run/run';
import { extendedSchedule } from '../../../shared/run/schedule';
import { toyContext, toyScenario } from '../../support/toy-model';

async function collect(document, { resume, ...options } = {}) {
  const records = [];
  const points = [];
  const run = await Run.open(document, toyContext, resume);
  const outcome = await drive(run, {
    onFrame: (record) => void records.push(record),
    onCheckpoint: (point) => void points.push(point),
    ...options,
  });
  return { records, points, outcome };
}

const withoutWallTime = (records) => records.map(({ wallSeconds, ...record }) => record);
const changing = toyScenario({ changes: [{ at: 0.45, set: { rate: -2 } }] });

test('a run gives the frame at t = 0, then the frames asked for', async () => {
  const { records, points, outcome } = await collect(toyScenario());
  expect(outcome).toBe('finished');
  expect(records.map((record) => record.index)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  expect(records[10].analysis.values.first).toBeCloseTo(1.01 ** 100, 12);
  expect(points.map((point) => point.frame)).toEqual([0, 10]);
});

test('a run of no duration has one frame', async () => {
  expect((await collect(toyScenario({ run: { duration: 0 } }))).records).toHaveLength(1);
});

test('a change acts from the first frame at or after its time', async () => {
  const { records } = await collect(changing);
  expect(records[10].analysis.values.first).toBeCloseTo(1.01 ** 50 * 0.98 ** 50, 12);
});

test.each([3, 33, 55, 57, 109])('a run stopped at report %i and resumed equals the unbroken run', async (stopAt) => {
  const stop = new AbortController();
  let reports = 0;
  const before = await collect(changing, {
    signal: stop.signal,
    onProgress: () => ++reports === stopAt && stop.abort(),
  });
  const after = await collect(changing, { resume: before.points.at(-1) });
  expect(withoutWallTime([...before.records, ...after.records])).toEqual(
    withoutWallTime((await collect(changing)).records),
  );
});

test('checkpoints come within a frame that outlasts their interval', async () => {
  const long = toyScenario({ step: 1e-4, run: { duration: 1, frames: 1 } });
  const { points, records } = await collect(long, { checkpointSeconds: 0.001 });
  expect(points.some(({ checkpoint }) => checkpoint.time > 0 && checkpoint.time < 0.99)).toBe(true);
  expect(records[1].steps.growth).toBe(10_000);
});

test('a change made while running is recorded, so the document replays the run', async () => {
  const run = await Run.open(toyScenario(), toyContext);
  for (let frame = 0; frame <= 3; frame++) await run.nextFrame();
  run.change({ rate: 3 });
  const records = [];
  await drive(run, { onFrame: (record) => void records.push(record) });
  expect(records.at(-1).analysis.values.first).toBeCloseTo(1.01 ** 30 * 1.03 ** 70, 10);
  expect((await collect(run.document)).records.at(-1).frame).toEqual(records.at(-1).frame);
});

test('a diverged state is never saved', async () => {
  const points = [];
  const options = { checkpointSeconds: 0.001, onCheckpoint: (point) => void points.push(point) };
  await expect(collect(toyScenario({ rate: 1e12 }), options)).rejects.toThrow(RunError);
  expect(points.every(({ checkpoint }) => checkpoint.arrays.amount.every(Number.isFinite))).toBe(true);
});

test('an extended schedule keeps its interval', () => {
  expect(extendedSchedule({ duration: 0.3, frames: 3 }, 0.75)).toEqual({ duration: 0.8, frames: 8 });
});

import { expect, test } from 'vitest';
import { freshStart, paced, startUp } from '../../../shared/solvers/pace';

test('a cancelled job stops between two pieces, though the signal comes from a timer', async () => {
  const control = new AbortController();
  const shares: number[] = [];
  function* endless() {
    for (;;) yield 0.5;
  }
  const onProgress = (share) => {
    shares.push(share);
    setTimeout(() => control.abort());
  };
  await paced(endless(), { signal: control.signal, onProgress });
  expect(shares).toContain(0.5);
});

test('a job that was cancelled before it began does no work', async () => {
  let pieces = 0;
  function* work() {
    yield ++pieces;
  }
  await paced(work(), { signal: AbortSignal.abort() });
  expect(pieces).toBe(0);
});

test('a start that minimises and then relaxes gives each half of the progress', async () => {
  const shares: number[] = [];
  const warning = { path: 'initial.minimise', message: 'Not there yet.' };
  const progress = freshStart();
  await startUp(
    { minimise: { tolerance: 1, maxIterations: 1 }, relaxFor: 1 },
    {
      minimise: async (_goal, _counters, task) => {
        task.onProgress?.(0.5);
        return [warning];
      },
      relax: async (_duration, _counters, task) => task.onProgress?.(0.5),
    },
    progress,
    { onProgress: (share) => shares.push(share) },
  );
  expect(shares).toEqual([0.25, 0.75]);
  expect(progress.warnings).toEqual([warning]);
});

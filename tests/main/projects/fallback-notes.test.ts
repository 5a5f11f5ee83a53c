import { expect, test, vi } from 'vitest';
import { nodePlatform } from '../../../main/compute/node-platform';
import { runIntoFolder } from '../../../main/sessions/folder-run';
import { trialScenario } from '../../../shared/run/doctor/trial';
import { scratch } from '../../support/cli';

const at = scratch();

test('a run whose GPU does not load finishes on the CPU, and says why at once and in its summary', async () => {
  const onNote = vi.fn();
  const { status, summary } = await runIntoFolder({
    document: trialScenario(1),
    assets: new Map(),
    compute: { threads: 1 },
    projectPath: at('run.mesogen'),
    platform: { ...nodePlatform, gpu: () => Promise.reject(new Error('The library is too old')) },
    onNote,
  });
  const reason = 'The run takes the CPU, as the GPU cannot be used. The library is too old.';
  expect([status, summary.backend]).toEqual(['finished', 'cpu']);
  expect(onNote).toHaveBeenCalledWith(reason);
  expect(JSON.stringify(summary.warnings)).toContain(reason);
});

import { expect, test } from 'vitest';
import { decay } from '../support/fits';
import { ask, openScenario, PATIENT, projectOf, useWorkbench } from './support';

const start = useWorkbench();

test('the Run panel chooses what is stored, and a frame without fields shows earlier ones and says so', async () => {
  const app = await start();
  const { page } = app;
  await openScenario(app, { ...decay, run: { ...decay.run, frames: 4 } });
  await app.press('Run', 'tab');
  await app.type('Fields every', '2');
  await app.toggle('Store Pressure', false);
  await app.press('Run');
  await expect.poll(async () => (await projectOf(app)).runs[0]?.status, PATIENT).toBe('finished');
  const { index, frame } = await ask(app, 'runs.frame', { run: '1', index: 3 });
  expect([index, frame.omitted]).toEqual([2, ['pressure']]);
  await page.getByText('4/4').waitFor();
  await page.getByRole('slider', { name: 'Frame' }).press('ArrowLeft');
  await page.getByText('This frame holds only series. The fields are those of').first().waitFor();
});

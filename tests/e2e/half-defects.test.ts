import { expect, test } from 'vitest';
import pillar from '../../verification/inputs/signs/pillar-flow-plus.json';
import { openScenario, PATIENT, projectOf, useWorkbench } from './support';

const start = useWorkbench();

test('one click on the warning about half-integer defects gives the same cell in the Q-tensor model', async () => {
  const app = await start();
  await openScenario(app, { ...pillar, grid: { cells: [32, 32, 1], spacing: '1 um' } });
  const button = app.page.getByRole('button', { name: 'Use the Q-tensor model for this cell' });
  await button.waitFor();
  await button.click();
  await expect.poll(async () => (await projectOf(app)).document.model, PATIENT).toBe('q-tensor');
  expect((await projectOf(app)).document).toMatchObject({ landau: { kind: 'grid' }, material: pillar.material });
  await app.page.getByRole('list', { name: 'Problems' }).waitFor({ state: 'detached' });
});

import { readFile } from 'node:fs/promises';
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { decay, decayTable } from '../support/fits';
import { openScenario, PATIENT, projectOf, useWorkbench } from './support';

const start = useWorkbench();

async function drop(app, selector, name, bytes) {
  const dataTransfer = await app.page.evaluateHandle(
    ([fileName, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], fileName));
      return transfer;
    },
    [name, [...bytes]],
  );
  await app.page.dispatchEvent(selector, 'drop', { dataTransfer });
}

test('the microscope refines to wave optics, and a dropped micrograph is scaled, profiled and kept', async () => {
  const app = await start();
  const { page } = app;
  await openScenario(app, { ...decay, grid: { cells: [8, 8, 4], spacing: '1.25 um' } });
  await app.press('Microscope', 'radio');
  await app.press('Single', 'radio');
  await app.choose('Mode', 'Bright field');
  await page.getByText('until wave optics has drawn').waitFor();
  await page.getByText('until wave optics has drawn').waitFor({ state: 'detached' });

  await drop(app, '.stage', 'broken.png', [1, 2, 3]);
  await page.getByText('broken.png: This is not a whole').waitFor();
  // Black on the left and white on the right.
  const data = Uint8Array.from({ length: 40 * 40 }, (_, at) => (at % 40 < 20 ? 0 : 255));
  await drop(app, '.stage', 'edge.png', encode({ width: 40, height: 40, channels: 1, data }));
  await app.type('Line length', '3.5');
  expect(await page.getByRole('textbox', { name: 'Pixel size' }).inputValue()).toBe('0.125');
  await app.toggle('Mirrored');
  await app.press('Profile', 'radio');
  await expect.poll(async () => (await projectOf(app)).view.experiment?.compare, PATIENT).toBe('profile');

  await page.reload();
  await app.press('Save the profile as CSV');
  const rows = (await readFile(await app.saveAs('profile.csv'), 'utf8')).trim().split('\n');
  const [first, last] = [rows[1], rows.at(-1)].map((row) => row.split(',').map(Number));
  expect(last[0] / 3.5e-6).toBeCloseTo(1, 6);
  expect(first[2]).toBeCloseTo(1, 6);
  expect(last[2]).toBe(0);
});

test('a fit in the window is stopped, resumed after a reload, and hands its value to the scenario', async () => {
  const app = await start();
  const { page } = app;
  const state = (text) => page.getByLabel('State of the fit').filter({ hasText: text }).waitFor(PATIENT);
  await openScenario(app, decay);
  await app.menu('Run', 'Fit to Measurements…');
  await drop(app, '.fit', 'decay.csv', new TextEncoder().encode(decayTable(9e-12)));
  await app.choose('Measured output', 'Probe 1: director z');
  await app.press('Add a value');
  await app.press('Start');
  await state(/run [2-9]/);
  await app.press('Stop');
  await state('Stopped');
  await expect.poll(async () => (await projectOf(app)).view.fit?.search?.progress.runs, PATIENT).toBeGreaterThan(0);

  await page.reload();
  await app.menu('Run', 'Fit to Measurements…');
  await app.press('Resume');
  await state('Converged');
  await app.press('Use these values');
  await expect
    .poll(async () => Number.parseFloat((await projectOf(app)).document.material.k11), PATIENT)
    .toBeCloseTo(9, 0.5);
});

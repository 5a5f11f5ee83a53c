import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { launchBrowser } from '../../scripts/workbench.mjs';
import { useDesktop } from '../support/desktop';
import { launch } from '../support/electron';
import { electronWithPage } from '../support/electron-page';
import { tinyScenario } from '../support/window-scenario';
import { PATIENT } from './support';

const browser = await launchBrowser({ webGpu: true });
afterAll(() => browser.close());
const { home, startWith } = useDesktop();

async function smokeTest(options) {
  const electron = await electronWithPage(browser, options);
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await launch(electron, home(), '--smoke-test');
  await vi.waitFor(() => expect(electron.state.ended).toBe(true), { timeout: 150_000 });
  const [said] = log.mock.lastCall;
  log.mockRestore();
  return { said, code: electron.module.app.exit.mock.lastCall[0], errors: electron.errors };
}

test('--smoke-test runs, draws, saves, reopens and films through the built main process, preload and page', async () => {
  expect(await smokeTest()).toEqual({
    said: expect.stringMatching(
      /^Smoke test passed: ran on CPU, 2 threads; drew the view; ran alike on .*; saved and reopened; made a movie of 3 frames/,
    ),
    code: 0,
    errors: [],
  });
});

test('a page that cannot share memory finishes its run on one thread, which fails the smoke test', async () => {
  const { said, code } = await smokeTest({ isolated: false });
  expect([code, said]).toEqual([1, expect.stringMatching(/took CPU, 1 thread.*not cross-origin isolated/)]);
});

test('a view that stays blank fails the smoke test', async () => {
  const prepare = () => Object.assign(WebGL2RenderingContext.prototype, { drawElements() {}, drawArrays() {} });
  expect(await smokeTest({ prepare })).toMatchObject({ code: 1, said: 'Smoke test failed: The view is blank.' });
});

test('the native menu opens the chooser of Import Field, and the report of the doctor', async () => {
  const { page, menuItem, evaluate, errors } = await startWith(await electronWithPage(browser));
  await expect.poll(() => evaluate(`document.querySelector('.app') !== null`), PATIENT).toBe(true);
  await expect.poll(() => evaluate('navigator.userActivation.isActive'), PATIENT).toBe(false);
  const chooser = page.waitForEvent('filechooser');
  menuItem('Import Field…').click();
  await (await chooser).setFiles([]);

  menuItem('Check This Computer…').click();
  const report = await page.getByRole('textbox', { name: 'Report' }).inputValue(PATIENT);
  expect(report).toMatch(/Drawing +In software.*\nEncoders +.*VP9.*CPU f32 run.*Agrees.*GPU f32 run.*Agrees/s);
  expect(report).not.toContain(home());
  await page.context().grantPermissions(['clipboard-read']);
  await page.getByRole('button', { name: 'Copy' }).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(report);
  expect(errors).toEqual([]);
});

test('a Mac without H.264 resumes a stopped run when told, types with Option, and says what its MP4 holds', async () => {
  const prepare = () => {
    Object.defineProperty(navigator, 'platform', { value: 'MacIntel' });
    const { isConfigSupported } = VideoEncoder;
    VideoEncoder.isConfigSupported = async (config) =>
      config.codec.startsWith('avc') ? { supported: false } : isConfigSupported(config);
  };
  const { page, host, window, module, menuItem } = await startWith(await electronWithPage(browser, { prepare }));
  await host('project.create', { document: tinyScenario });
  await host('runs.enqueue', { document: tinyScenario, compute: { backend: 'cpu', precision: 'f32' } });
  await window.loadURL(window.url);
  window.webContents.send('', { kind: 'resume', run: '1' });
  await page.getByLabel('State of the run').filter({ hasText: 'Finished' }).waitFor();

  const slice = page.getByRole('radio', { name: 'Slice', exact: true });
  await page.getByRole('textbox').first().press('Alt+2');
  expect(await slice.isChecked()).toBe(false);
  await page.locator('.stage').press('Alt+2');
  expect(await slice.isChecked()).toBe(true);

  module.dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: join(home(), 'movie.mp4') });
  menuItem('Export Picture or Movie…').click();
  await page.getByRole('combobox', { name: 'Format' }).selectOption({ label: 'Movie (MP4)' });
  await page.getByRole('combobox', { name: 'Size' }).selectOption({ label: '640 × 360' });
  await page.getByRole('button', { name: 'Export', exact: true }).last().click();
  await page.getByText('the MP4 holds VP9').waitFor();
});

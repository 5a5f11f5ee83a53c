import { execFileSync } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli';
import {
  analysesOf,
  ask,
  conveyor,
  drop,
  openScenario,
  PATIENT,
  pictureOf,
  projectOf,
  screen,
  useWorkbench,
  vividSpot,
} from './support';

const start = useWorkbench();

async function step(app, times) {
  for (let done = 0; done < times; done++) {
    const frames = (await projectOf(app)).runs.at(-1)?.frames ?? 0;
    await app.press('Step');
    await expect
      .poll(async () => (await projectOf(app)).runs.at(-1), PATIENT)
      .toMatchObject({ frames: frames + 1, status: 'paused' });
    await app.state('Paused');
  }
}

function energyByCommandLine(app, scenario, settings = []) {
  const options = ['--out', join(app.scratch, 'cli'), '--backend', 'cpu', '--threads', '1', '--json', ...settings];
  return JSON.parse(
    execFileSync(process.execPath, ['dist/main/cli.js', 'run', scenario, ...options], { stdio: 'pipe' }),
  ).energy;
}

async function exportPicture(app, format, name) {
  await app.press('Picture, movie');
  await app.choose('Format', format);
  await app.choose('Size', '640 × 360');
  for (const mark of ['Legend', 'Axes']) await app.toggle(mark, false);
  await app.press('Export');
  return app.saveAs(name);
}

function decodedMovie(path) {
  const entries = ['-count_frames', '-show_entries', 'stream=width,height,nb_read_frames', '-of', 'json'];
  const [stream] = JSON.parse(execFileSync('ffprobe', ['-v', 'error', ...entries, path])).streams;
  const raw = ['-fps_mode', 'passthrough', '-f', 'rawvideo', '-pix_fmt', 'rgb24', '-'];
  const pixels = execFileSync('ffmpeg', ['-v', 'error', '-i', path, ...raw], { maxBuffer: 1e8 });
  const size = 3 * stream.width * stream.height;
  return Array.from({ length: Number(stream.nb_read_frames) }, (_, at) =>
    pictureOf({ ...stream, data: pixels.subarray(at * size) }),
  );
}

test('set up, run, save, restart, reopen, scrub, continue, and export movies', async () => {
  const app = await start();
  await openScenario(app, conveyor);
  await app.tab('Drive');
  await app.type('Strength', '2.2');
  await app.press('Slice', 'radio');
  for (const layer of ['Director glyphs', 'Soliton trails']) await app.toggle(layer, false);
  await step(app, 4);
  await app.page.keyboard.press('Control+s');
  await app.saveAs('conveyor.mesogen');

  await app.restart();
  await app.page.getByRole('button', { name: /^Conveyor conveyor.mesogen/ }).click();
  await app.state('Paused');
  const paused = vividSpot(await screen(app));
  await app.slide('Frame', 0);
  await app.page.locator('.stage[data-frame="0"]').waitFor();
  expect(paused.x - vividSpot(await screen(app)).x).toBeGreaterThan(30);
  await app.run();

  await app.menu('File', 'Save Scenario as JSON…');
  const analyses = await analysesOf(app);
  expect(analyses).toHaveLength(11);
  expect(analyses[10].values.energy).toBe(energyByCommandLine(app, await app.saveAs('saved.json')));

  const movies = [];
  for (const [format, name] of [
    ['Movie (MP4)', 'a.mp4'],
    ['Movie (WebM)', 'a.webm'],
    ['Movie (GIF)', 'a.gif'],
  ]) {
    movies.push(decodedMovie(await exportPicture(app, format, name)));
  }
  const zip = unzipSync(await readFile(await exportPicture(app, 'PNG sequence (zip)', 'a.zip')));
  movies.push(Object.values(zip).map((png) => pictureOf(decode(png))));
  const travelled = (analyses[10].solitons[0].displacement[0] / 30e-6) * (640 / 1.12);
  for (const frames of movies) {
    expect([frames.length, frames[0].width, frames[0].height]).toEqual([11, 640, 360]);
    const places = frames.map((frame) => vividSpot(frame).x);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
    expect(Math.abs((places[10] - places[0]) / travelled - 1)).toBeLessThan(0.1);
  }
  const still = pictureOf(decode(await readFile(await exportPicture(app, 'Still (PNG)', 'a.png'))));
  expect(vividSpot(still)).toEqual(vividSpot(movies[3][10]));

  await app.press('Save plot 1 as SVG');
  const svg = await readFile(await app.saveAs('plot.svg'), 'utf8');
  expect(svg).toContain('Soliton radius (µm)');
  expect(/<polyline points="([^"]*)"/.exec(svg)[1].split(' ')).toHaveLength(11);
});

test('a change of drive during a run is recorded, and the saved scenario repeats the run', async () => {
  const app = await start();
  await openScenario(app, { ...conveyor, run: { duration: '128 s', frames: 4096 } });
  await app.tab('Drive');
  await step(app, 2);
  await app.type('Strength', '2.5');
  await app.press('Run');
  await app.type('Body force y', '1e6');
  await expect.poll(async () => (await analysesOf(app)).at(-1).values.meanVelocityY, PATIENT).toBeGreaterThan(1e-6);
  await app.press('Pause');
  await app.state('Paused');
  const { changes } = (await projectOf(app)).runs[0].scenario;
  expect(changes.map(({ set }) => Object.keys(set))).toEqual([['drive.alignment.strength'], ['drive.bodyForce']]);
  const analyses = await analysesOf(app);
  const frames = analyses.length - 1;
  const sofar = ['--set', `run.frames=${frames}`, '--set', `run.duration=${frames / 32}`];
  await app.menu('File', 'Save Scenario as JSON…');
  expect(energyByCommandLine(app, await app.saveAs('saved.json'), sofar)).toBe(analyses.at(-1).values.energy);
});

test('a run outlasts a reload and a crash, and unsaved work is asked about', async () => {
  const app = await start();
  await openScenario(app, { ...conveyor, run: { duration: '100 s', frames: 2000 } });
  const frames = async () => (await projectOf(app)).runs[0]?.frames ?? 0;
  await app.press('Run');
  await expect.poll(frames, PATIENT).toBeGreaterThan(2);
  await app.page.reload();
  await app.state('Running');
  const reloaded = await frames();
  await expect.poll(frames, PATIENT).toBeGreaterThan(reloaded + 2);
  await app.press('Pause');
  await app.state('Paused');
  const kept = await frames();

  await app.restart('SIGKILL');
  await app.page.getByRole('button', { name: /^Conveyor Not saved/ }).click();
  await app.state('Paused');
  await step(app, 1);
  expect(await frames()).toBe(kept + 1);

  await app.menu('File', 'New…');
  await app.page.getByRole('button', { name: /^New toron/ }).click();
  await app.press('Cancel');
  expect((await projectOf(app)).document.name).toBe('Conveyor');
  await app.page.getByRole('button', { name: /^New toron/ }).click();
  await app.press('Discard');
  await app.drawn();
  expect((await ask(app, 'app.describe')).left).toEqual([]);
});

test('runs are queued, extended, branched and compared', async () => {
  const app = await start();
  await openScenario(app, { ...conveyor, run: { duration: '0.2 s', frames: 2 } });
  const finished = (count) =>
    expect
      .poll(async () => (await projectOf(app)).runs.map(({ status }) => status), PATIENT)
      .toEqual(Array(count).fill('finished'));
  await app.tab('Runs');
  await app.tab('Drive');
  await app.press('Add to queue');
  await app.type('Strength', '3');
  await app.press('Add to queue');
  await finished(2);

  await app.press('Extend Run 1');
  await app.press('Extend');
  await expect
    .poll(async () => (await projectOf(app)).runs[0], PATIENT)
    .toMatchObject({ status: 'finished', frames: 5 });
  await app.state('Finished');
  await app.slide('Frame', 1);
  await app.type('Strength', '4');
  await app.press('Branch from Run 1');
  await expect.poll(() => app.page.getByLabel('Frame to branch from, typed').inputValue(), PATIENT).toBe('100 ms');
  await app.press('Branch');
  await finished(3);
  const [parent, child] = [await analysesOf(app, '1'), await analysesOf(app, '3')];
  expect(child[0].solitons[0].radius).toBe(parent[1].solitons[0].radius);
  expect(child[3].solitons[0].radius).toBeLessThan(parent[4].solitons[0].radius);

  await app.press('Compare with Run 1');
  await app.page.getByText('Bulk alignment › Strength: 4 J/m³ against 2 J/m³').waitFor();
  await app.page.locator('.stage[data-frame="3"]').waitFor();
  await app.page.locator('.stage[data-frame="4"]').waitFor();

  await app.slide('Frame', 1);
  await app.page.keyboard.press('Control+s');
  await app.saveAs('runs.mesogen');
  await app.restart();
  await app.page.getByRole('button', { name: /^Conveyor runs.mesogen/ }).click();
  await app.page.locator('.stage[data-frame="1"]').waitFor();
  await app.page.locator('.stage[data-frame="2"]').waitFor();
  const onShow = app.page.getByRole('region', { name: 'On show' });
  expect(await onShow.innerText()).toMatch(/^Run 3, from Run 1\s+as set in the panels$/);

  await app.press('Microscope', 'radio');
  await app.press('Rays', 'radio');
  const own = vividSpot(await screen(app));
  await app.tab('Material');
  await app.type('Ordinary index', '1.5');
  await app.type('Extraordinary index', '1.5');
  await onShow.getByText('Trying optical constants').waitFor();
  expect([own.count > 0, vividSpot(await screen(app)).count]).toEqual([true, 0]);
  await app.type('Splay K11', '-1');
  await onShow.getByText('Panels differ').waitFor();
  await app.press('Restore');
  await onShow.getByText('as set in the panels').waitFor();
});

test('data are sized, exported, and come back by dropping a file on the window', async () => {
  const app = await start();
  await openScenario(app, { ...conveyor, run: { duration: '0.1 s', frames: 2 } });
  await app.run();
  await app.press('Data');
  await app.press('Whole run', 'radio');
  const size = await app.page.getByLabel('Size of the export').filter({ hasText: '4 files' }).innerText();
  await app.press('Export');
  const folder = await app.saveAs('fields');
  const names = await readdir(folder);
  expect(names).toEqual(['frame-0000.vti', 'frame-0001.vti', 'frame-0002.vti', 'series.pvd']);
  const written = (await Promise.all(names.map((name) => readFile(join(folder, name))))).reduce(
    (sum, { length }) => sum + length,
    0,
  );
  const [, amount, prefix] = /about ([\d.]+) (\w)B/.exec(size);
  expect(Math.abs((amount * { k: 1e3, M: 1e6 }[prefix]) / written - 1)).toBeLessThan(0.05);

  const [{ position }] = (await analysesOf(app))[2].solitons;
  await app.menu('File', 'New…');
  await drop(app, join(folder, names[2]));
  await app.page.getByText(/the director from "director"; 48 × 24 × 4 samples, one in each cell/).waitFor();
  await app.press('Import');
  await app.press('Discard');
  await expect
    .poll(async () => (await projectOf(app)).document.grid, PATIENT)
    .toEqual({ cells: [48, 24, 4], spacing: '0.625 µm' });
  await step(app, 1);
  expect((await analysesOf(app))[0].solitons[0].position[0] * 1e6).toBeCloseTo(position[0] * 1e6, 3);
});

test('the import dialog tells its guess, and takes another axis order and the size of the file', async () => {
  const app = await start();
  await openScenario(app, { ...conveyor, grid: { cells: [12, 12, 12], spacing: '1 um' } });
  await drop(app, `${ROOT}tests/cases/files/npy-xyz-order/f.npy`);
  await app.page.getByText(/read as \(z, y, x, 3\), which is a guess/).waitFor();
  await app.choose('Axis order', 'x, y, z (ndgrid, LCSim)');
  await app.choose('Size', "Take the file's size");
  await app.page.getByText(/8 × 6 × 4 samples, one in each cell/).waitFor();
  await app.press('Import');
  await expect
    .poll(async () => (await projectOf(app)).document, PATIENT)
    .toMatchObject({ grid: { cells: [8, 6, 4] }, initial: { file: 'f.npy', import: { axisOrder: 'xyz' } } });
});

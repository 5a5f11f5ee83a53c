import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ComputeOptions } from '../../shared/compute/platform';
import type { Frame } from '../../shared/core/frame';
import { createHost, type Host } from '../../shared/host/client';
import { differenceOf, TOLERANCE, trialScenario } from '../../shared/run/doctor/trial';
import { Workspace } from '../projects/workspace';
import type { FileRequest } from '../services/desktop';
import { PageDriver } from './page-driver';
import { APP_URL } from './scheme';
import { openShell, type Shell } from './shell';

const LAST_FRAME = 2;
/** A blank view has one colour, and the outline of the box a few more. Shaded glyphs have thousands. */
const FEWEST_COLOURS = 100;
const LOOKS_AT_VIEW = 8;
/** A page that never draws may never answer either. */
const LIMIT_MS = 480_000;

interface Bench extends Shell {
  readonly host: Host;
  readonly page: PageDriver;
}

const showsFrame = (frame: number): string => `.viewport[aria-busy="false"] .stage[data-frame="${frame}"]`;

/** Loads the page with this choice of device, and has it compute a run. */
async function compute(bench: Bench, choice: ComputeOptions, id: string): Promise<{ device: string; frame: Frame }> {
  const { host, page, window, command } = bench;
  await host('app.prefer', { compute: choice });
  await window.loadURL(APP_URL);
  await command('run');
  const run = await page.until(`the run on the ${choice.backend.toUpperCase()}`, async () => {
    const found = (await host('project.current', {}))?.runs.find((known) => known.id === id);
    if (found?.status === 'failed') throw new Error(found.error);
    return found?.status === 'finished' && found;
  });
  const [{ backend, device, warnings }] = run.provenance;
  if (backend !== choice.backend || (choice.threads && device !== `CPU, ${choice.threads} threads`)) {
    throw new Error([`The run took ${device}.`, ...warnings.map(({ message }) => message)].join(' '));
  }
  await page.waitFor(showsFrame(LAST_FRAME));
  return { device, frame: (await host('runs.frame', { run: id, index: LAST_FRAME })).frame };
}

async function checkView({ page }: Bench): Promise<string> {
  for (let look = 0; look < LOOKS_AT_VIEW; look++, await sleep(250)) {
    if ((await page.coloursInView()) >= FEWEST_COLOURS) return 'drew the view';
  }
  throw new Error('The view is blank.');
}

async function checkGpu(bench: Bench, onCpu: Frame): Promise<string> {
  if (!(await bench.page.evaluate('navigator.gpu?.requestAdapter().then(Boolean)'))) return 'found no GPU';
  const { device, frame } = await compute(bench, { backend: 'gpu', precision: 'f32' }, '2');
  const difference = differenceOf(frame, onCpu);
  if (!(difference <= TOLERANCE)) throw new Error(`The run on ${device} differs from the CPU's by ${difference}.`);
  return `ran alike on ${device}`;
}

async function checkSaving({ host, page, window, services, signal, command }: Bench, onCpu: Frame): Promise<string> {
  await command('save');
  const saidSaved = () => page.evaluate(`document.querySelector('.notices').textContent.includes('Saved ')`);
  const path = await page.until('the save', async () => Boolean(await saidSaved()) && services.projectPath());
  await host('project.close', {});
  await window.loadURL(APP_URL);
  signal({ kind: 'open', file: services.grant(path) });
  await page.waitFor(showsFrame(LAST_FRAME));
  const { frame } = await host('runs.frame', { run: '1', index: LAST_FRAME });
  if (differenceOf(frame, onCpu) !== 0) throw new Error('The reopened project holds another frame than was saved.');
  return 'saved and reopened';
}

async function checkMovie({ page, command }: Bench, path: string): Promise<string> {
  await command('exportPicture');
  await page.choose('Format', 'Movie (MP4)');
  await page.choose('Size', '640 × 360');
  await page.click('dialog[open] footer .primary');
  const movie = await page.until('the movie', () => readFile(path).catch(() => undefined));
  // The count of samples stands 12 bytes after the name of the box that lists their sizes.
  const sizes = movie.lastIndexOf('stsz');
  const frames = sizes < 0 ? 0 : movie.readUInt32BE(sizes + 12);
  if (frames !== LAST_FRAME + 1) throw new Error(`The movie has ${frames} frames, not ${LAST_FRAME + 1}.`);
  return `made a movie of ${frames} frames`;
}

async function checkAll(bench: Bench, moviePath: string): Promise<string> {
  await bench.host('project.create', { document: trialScenario(LAST_FRAME) });
  const { device, frame } = await compute(bench, { backend: 'cpu', precision: 'f32', threads: 2 }, '1');
  return [
    `ran on ${device}`,
    await checkView(bench),
    await checkGpu(bench, frame),
    await checkSaving(bench, frame),
    await checkMovie(bench, moviePath),
  ].join('; ');
}

/** Does in the real window what is most likely to fail there, and says what it did. The user's own files are left alone. */
export async function smokeTest(): Promise<string> {
  const home = await mkdtemp(join(tmpdir(), 'mesogen-smoke-'));
  const choose = async ({ extensions }: FileRequest): Promise<string> => join(home, `smoke.${extensions[0]}`);
  const shell = await openShell(new Workspace(home), { files: { choose }, notify: undefined });
  const bench = { ...shell, host: createHost(shell.services.dispatch), page: new PageDriver(shell.window) };
  const overdue = sleep(LIMIT_MS, undefined, { ref: false }).then(() =>
    Promise.reject(new Error('The window stopped answering.')),
  );
  try {
    return await Promise.race([checkAll(bench, join(home, 'smoke.mp4')), overdue]);
  } finally {
    await shell.services.close();
    await rm(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

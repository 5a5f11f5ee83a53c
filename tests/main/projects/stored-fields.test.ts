import { mkdtemp, readFile, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import headline from '../../../assets/examples/skyrmion-poiseuille.json';
import { planFields, planTables } from '../../../main/exports/data';
import { planMovie } from '../../../main/exports/movie';
import { runSource } from '../../../main/exports/source';
import { openProject, parseScenario, runScenario } from '../../../main/library/index';
import { frameWithFields } from '../../../main/projects/frame-with-fields';
import { readProject } from '../../../main/projects/open';
import type { Project } from '../../../main/projects/project';
import { buildScene } from '../../../renderer/scene/build';
import { readView } from '../../../renderer/scene/settings';
import { subjectFor } from '../../../renderer/scene/subject';
import { fieldFormats } from '../../../shared/formats/write-field';
import { modelOf } from '../../../shared/models/registry';
import { forecast } from '../../../shared/run/forecast';
import { parseScenario as parsed } from '../../../shared/run/parse';
import { withValues } from '../../../shared/scenario/document';

const whole = withValues(headline, {
  'grid.cells': [12, 12, 8],
  initial: { director: [0.3, 0, 1] },
  run: { duration: 0.005, frames: 5 },
});
const sparse = withValues(whole, { 'run.fieldsEvery': 3, 'run.storedFields': ['Director', 'potential'] });
const compute = { backend: 'cpu', precision: 'f32', threads: 1 } as const;
const forecastOf = (document, machine = {}) => {
  const scenario = parsed(document);
  return forecast(scenario, modelOf(scenario).plan(scenario, compute), { ...compute, ...machine });
};

let folder = '';
let project: Project;
let summary: Awaited<ReturnType<typeof runScenario>>;
const at = (...names) => join(folder, ...names);

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'mesogen-stored-'));
  await runScenario(whole, { out: at('whole'), ...compute });
  summary = await runScenario(sparse, { out: at('sparse'), ...compute });
  project = await readProject(at('sparse', 'run.mesogen'));
}, 60_000);

afterAll(async () => {
  await project?.close();
  await rm(folder, { recursive: true });
});

test('the chosen fields are stored at every third frame and the last, and the series at all', async () => {
  const [all, some] = await Promise.all(['whole', 'sparse'].map((name) => openProject(at(name))));
  const frames = await Promise.all([0, 1, 2, 3, 4, 5].map((index) => some.runs[0].frame(index)));
  expect(frames.map(({ fields }) => Object.keys(fields).join())).toEqual([
    'director',
    '',
    '',
    'director',
    '',
    'director',
  ]);
  expect(frames[3].omitted).toEqual(['velocity', 'pressure', 'energyDensity']);
  expect(frames[4].omitted).toContain('director');
  const last = await all.runs[0].frame(-1);
  expect(last.omitted).toBeUndefined();
  expect(frames[5].fields.director).toEqual(last.fields.director);
  expect(await readFile(at('sparse', 'series.csv'), 'utf8')).toBe(await readFile(at('whole', 'series.csv'), 'utf8'));
  await Promise.all([all.close(), some.close()]);
});

test('a field that the model lacks is refused, and one that the scenario lacks is warned of', () => {
  expect(() => parseScenario(withValues(whole, { 'run.storedFields': ['velocty'] }))).toThrow(
    /Did you mean "velocity"/,
  );
  expect(summary.warnings).toContainEqual({
    path: 'run.storedFields[1]',
    message: expect.stringContaining('computes no "potential"'),
  });
});

test('an export takes the frames that hold fields, and says what is missing', async () => {
  const source = runSource(project);
  const request = { path: at('fields'), frames: [0, 1, 2, 3, 4, 5] };
  const plan = await planFields(source, fieldFormats[0], request);
  expect(plan.files.filter((file) => file.endsWith('.vti'))).toHaveLength(3);
  expect(plan.notes.join(' ')).toMatch(/3 of the 6 frames hold only series.*did not store velocity/);
  await expect(planFields(source, fieldFormats[0], { ...request, frames: [2] })).rejects.toThrow(/Use frame 3/);
  const movie = { ...request, field: 'velocity', width: 320, height: 240, framesPerSecond: 10 };
  await expect(planMovie(source, 'gif', movie)).rejects.toThrow(/stored no field "velocity"/);
  expect((await planTables(source, { ...request, path: at('all.csv') })).notes).toEqual([]);
});

test('a view shows the latest stored fields, and says so', async () => {
  const { index, frame } = await frameWithFields(project, '1', 4);
  expect(index).toBe(3);
  const layers = { ...readView({}).layers, arrows: true };
  const request = { kind: '3d', layers, trails: [], markWalls: false, fine: false } as const;
  const { notes } = buildScene({ ...subjectFor(parsed(sparse), frame), standsIn: true }, request);
  expect(notes.join(' ')).toMatch(/those of t = 3 ms.*Not stored in this run: Velocity/);
  const bare = subjectFor(parsed(sparse), (await project.frame('1', 4)).frame);
  for (const kind of ['3d', 'slice', 'microscope'] as const) {
    expect(buildScene(bare, { ...request, kind }).notes).toEqual(['This frame holds only series.']);
  }
});

test('a resumed run takes up another choice of fields', async () => {
  const longer = withValues(whole, { run: { duration: 0.006, frames: 6, storedFields: ['velocity'] } });
  await runScenario(whole, { out: at('resumed'), ...compute });
  await runScenario(longer, { out: at('resumed'), resume: true, ...compute });
  const { runs, close } = await openProject(at('resumed'));
  expect(Object.keys((await runs[0].frame(6)).fields)).toEqual(['velocity']);
  await close();
});

test.each([
  ['whole', whole],
  ['sparse', sparse],
])('the disk space of the %s run was foreseen within a fifth', async (name, document) => {
  const { size } = await stat(at(name, 'run.mesogen'));
  expect(Math.abs(forecastOf(document).diskBytes / size - 1)).toBeLessThan(0.2);
});

test('a run of over an hour is warned of, with the remedies that apply to it', () => {
  expect(forecastOf(headline).warnings).toEqual([]);
  const long = withValues(headline, { 'run.duration': 5000 });
  expect(forecastOf(long).warnings[0].message).toMatch(/projected to take.*"draft", a GPU, fewer cells/);
  const draft = withValues(long, { 'run.accuracy': 'draft' });
  expect(forecastOf(draft, { onGpu: true }).warnings[0].message).toMatch(/use fewer cells/);
  const crowded = withValues(headline, { 'grid.cells': [256, 256, 16], 'run.frames': 100_000 });
  expect(forecastOf(crowded).warnings[0].message).toMatch(/fewer run.frames/);
});

import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openProject, readProject } from '../../../main/projects/open';
import { salvageProject } from '../../../main/projects/salvage';
import { ZipReader } from '../../../main/projects/zip-reader';
import { ZipWriter } from '../../../main/projects/zip-writer';
import { InputError } from '../../../shared/core/errors';
import { seededRandom } from '../../../shared/numerics/random';
import { mesogen, scratch } from '../../support/cli';
import { mutated } from '../../support/mutations';
import { savedToyProject } from '../../support/projects';

const at = scratch();
const whole = readFileSync(await savedToyProject(at('whole.mesogen'), { size: 16 }));
const entries = unzipSync(whole);
const manifest = JSON.parse(Buffer.from(entries['project.json']).toString());

function written(name, bytes) {
  writeFileSync(at(name), bytes);
  return at(name);
}
const rezipped = (name, changes) => written(name, zipSync({ ...entries, ...changes }));
const withManifest = (keys) => ({ 'project.json': strToU8(JSON.stringify({ ...manifest, ...keys })) });

async function checked(path) {
  const project = await readProject(path);
  await project.check().finally(() => project.close());
  return project.manifest;
}

test('a file cut short says what is intact, and that is copied to one that opens', async () => {
  const path = written('cut.mesogen', whole.subarray(0, whole.indexOf('runs/1/frames/7/')));
  await expect(openProject(path)).rejects.toThrow(/cut short.*run 1 with 7 of 11 frames and 2 of 2 checkpoints/);
  await salvageProject(path, at('rescued.mesogen'));
  expect(await checked(at('rescued.mesogen'))).toMatchObject({
    notes: 'Kept.',
    runs: [{ frames: 7, status: 'interrupted' }],
  });
});

test('a flipped bit costs one frame, and a ruined start none', async () => {
  const flipped = Buffer.from(whole);
  flipped[whole.indexOf('runs/1/frames/3/amount.npy') + 500] ^= 1;
  await expect(checked(written('flip.mesogen', flipped))).rejects.toThrow(/frames\/3\/amount.npy fails its checksum/);
  expect(await salvageProject(at('flip.mesogen'), at('flip-2.mesogen'))).toContain('10 of 11 frames');
  const headless = written('head.mesogen', Buffer.from(whole).fill(0, 0, 200));
  expect(await salvageProject(headless, at('head-2.mesogen'))).toContain('11 of 11 frames');
});

test('the command that the message names rescues a damaged project', async () => {
  const old = readFileSync(new URL('../../fixtures/format-1.mesogen', import.meta.url));
  const path = written('torn.mesogen', old.subarray(0, old.indexOf('runs/2/')));
  const { code, stderr } = await mesogen(['run', path, '--resume']);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/damaged.*run 1 with 3 of 3 frames.*--format project/)]);
  expect((await mesogen(['export', path, '--format', 'project', '--out', at('mended.mesogen')])).code).toBe(0);
  expect((await checked(at('mended.mesogen'))).runs[0].frames).toBe(3);
});

test('a project from a newer version is refused untouched', async () => {
  const path = rezipped('newer.mesogen', withManifest({ version: 2, runs: 'of another shape' }));
  const before = readFileSync(path);
  await expect(openProject(path)).rejects.toThrow(/A newer Mesogen saved this/);
  await expect(salvageProject(path, at('newer-2.mesogen'))).rejects.toThrow(/A newer Mesogen/);
  expect([readFileSync(path).equals(before), existsSync(`${path}.work`)]).toEqual([true, false]);
});

test('entries named to escape are never written, and are gone after a save', async () => {
  const names = ['../escaped', at('escaped'), 'runs/1/frames/0/../../../../../escaped.npy', '..\\escaped'];
  const path = rezipped('slip.mesogen', Object.fromEntries(names.map((name) => [name, strToU8('x')])));
  const project = await openProject(path);
  await project.edit({ notes: 'Changed.' });
  await project.save();
  await project.close();
  expect(readdirSync(at()).filter((name) => name.includes('escaped'))).toEqual([]);
  expect(Object.keys(unzipSync(readFileSync(path))).sort()).toEqual(Object.keys(entries).sort());
  const climbing = rezipped('id.mesogen', withManifest({ runs: [{ ...manifest.runs[0], id: '../..' }] }));
  await expect(openProject(climbing)).rejects.toThrow(/manifest is invalid/);
});

test.each([
  [2 ** 31, /would expand past the limit of 268 MB/],
  [100, /cannot be unpacked/],
])('a compressed entry that claims %d bytes is not expanded', async (claimed, message) => {
  const name = 'runs/1/frames/0/amount.npy';
  const bytes = Buffer.from(zipSync({ ...entries, [name]: new Uint8Array(2 ** 22) }));
  bytes.writeUInt32LE(claimed, bytes.lastIndexOf(name) - 46 + 24);
  await expect(checked(written('bomb.mesogen', bytes))).rejects.toThrow(message);
});

test('entries past 4 GiB are found again', async () => {
  const offset = 2 ** 32 + 5;
  const handle = await open(at('far.zip'), 'a');
  await handle.truncate(offset);
  const writer = new ZipWriter(handle, offset);
  await writer.add('far', strToU8('content'));
  await writer.finish();
  await handle.close();
  const reader = new ZipReader(at('far.zip'));
  expect(reader.readDirectory()).toBe(true);
  expect(Buffer.from(reader.read(reader.entries.get('far'))).toString()).toBe('content');
  reader.close();
});

test('a mutated project opens or gives a message, whether or not its checksums were mended', async () => {
  const random = seededRandom(6);
  const texts = Object.keys(entries).filter((name) => /^project.json|\/[01]\//.test(name));
  const outcomes = new Set();
  for (let round = 0; round < 300; round++) {
    const name = texts[round % texts.length];
    const bytes =
      round % 2
        ? mutated(whole, random)
        : zipSync({ ...entries, [name]: mutated(entries[name], random) }, { level: 0 });
    const error = await checked(written('fuzz.mesogen', bytes)).then(
      () => undefined,
      (thrown) => thrown,
    );
    if (error && !(error instanceof InputError)) throw error;
    outcomes.add(error ? 'refused' : 'opened');
  }
  expect(outcomes.size).toBe(2);
});

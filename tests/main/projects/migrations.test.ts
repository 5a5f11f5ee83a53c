import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { decodeJson, decodeManifest, encodeJson, MANIFEST } from '../../../main/projects/entries';
import { PROJECT_VERSION } from '../../../shared/formats/project-manifest';
import { MIGRATIONS } from '../../../shared/formats/project-migrations';
import { ROOT } from '../../support/cli';

const stored = unzipSync(readFileSync(`${ROOT}tests/fixtures/format-1.mesogen`))[MANIFEST];
const current = decodeManifest(stored, 'old.mesogen');
const { notes: _, ...withoutNotes } = current;

// Two invented formats: the older had a list of `remarks`, and the newer one `remark`.
const steps = [
  { from: PROJECT_VERSION - 2, migrate: ({ remarks, ...rest }) => ({ ...rest, remark: remarks.join(' ') }) },
  { from: PROJECT_VERSION - 1, migrate: ({ remark, ...rest }) => ({ ...rest, notes: remark }) },
];
const open = (manifest, migrations) => decodeManifest(encodeJson(manifest), 'old.mesogen', migrations);

test('an old manifest takes the steps from its own format on, in order, before it is validated', () => {
  const oldest = { ...withoutNotes, version: PROJECT_VERSION - 2, remarks: ['Two', 'steps.'] };
  const older = { ...withoutNotes, version: PROJECT_VERSION - 1, remark: 'One step.' };
  expect(open(oldest, steps)).toEqual({ ...current, notes: 'Two steps.' });
  expect(open(older, steps)).toEqual({ ...current, notes: 'One step.' });
  expect(open(current, steps)).toEqual(current);
  expect(() => open(oldest, steps.slice(1))).toThrow(/manifest is invalid at "version"/);
});

test('what a step gives is still validated', () => {
  const older = { ...withoutNotes, version: PROJECT_VERSION - 1, remark: 7 };
  expect(() => open(older, steps)).toThrow(/manifest is invalid at "notes"/);
});

test('a newer format is refused as newer, whatever steps there are', () => {
  expect(() => open({ ...current, version: PROJECT_VERSION + 1 }, steps)).toThrow(/A newer Mesogen saved this/);
});

test('there is one step from every earlier format, oldest first', () => {
  const first = decodeJson(stored).version;
  const earlier = Array.from({ length: PROJECT_VERSION - first }, (_, at) => first + at);
  expect(MIGRATIONS.map(({ from }) => from)).toEqual(earlier);
});

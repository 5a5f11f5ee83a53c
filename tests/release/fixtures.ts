import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli';

const FIXTURES = join(ROOT, 'tests/fixtures');

export const releaseNamed = (name) => ({ name, file: (...names) => join(FIXTURES, name, ...names) });

export const releases = readdirSync(FIXTURES, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => releaseNamed(name));

/** A run whose name ends in "-stopped" was also recorded stopped between two frames. */
export const runsOf = (release) =>
  readdirSync(release.file('runs')).map((name) => ({
    id: `${release.name}/${name}`,
    name,
    stopped: name.endsWith('-stopped'),
    file: (file) => release.file('runs', name, file),
  }));

/** The options that take a finished run on to twice its length. */
export const twiceAsLong = ({ time }) => ({ resume: true, set: { 'run.duration': 2 * time } });

import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ROOT, scratch, start } from '../support/cli';
import { cannotRun, filesThatCannotRun } from '../support/tools';

const at = scratch();

/** A machine whose programs, given as shell text, note each call. It holds a copy of the scripts. */
function machine(name, programs) {
  const path = (...names) => at(name, ...names);
  for (const folder of ['bin', 'usr/sbin']) mkdirSync(path(folder), { recursive: true });
  cpSync(`${ROOT}scripts`, path('scripts'), { recursive: true });
  writeFileSync(path('calls'), '');
  for (const [program, text] of Object.entries(programs)) {
    const script = `#!/bin/sh\necho "${program} $*" >>"${path('calls')}"\n${text}`;
    writeFileSync(path('bin', program), script, { mode: 0o755 });
  }
  const env = { ...process.env, PATH: `${path('bin')}:${process.env.PATH}`, DPKG_ROOT: path() };
  return {
    path,
    run: (program, ...words) => start(program, words, { env, cwd: path() }).done,
    calls: (pattern) => readFileSync(path('calls'), 'utf8').match(pattern) ?? [],
  };
}

describe.runIf(process.platform === 'linux')("installing Debian's tools", () => {
  const debian = (name, absent, install = '"$DPKG_ROOT/usr/sbin/policy-rc.d"; echo "policy says $?"') =>
    machine(name, {
      id: 'echo 0',
      'dpkg-query': `case $4 in ${absent}) exit 1;; *) printf 'install ok installed';; esac`,
      'apt-get': `[ "$1" = update ] || { ${install}; }`,
      ...Object.fromEntries(
        ['invoke-rc.d', 'update-rc.d', 'systemctl', 'deb-systemd-helper'].map((tool) => [tool, 'exit 1']),
      ),
    });
  const install = ({ run }) => run('bash', 'scripts/install-debian-tools.sh');

  test('forbids services to start, and disables only those that are new', async () => {
    const fresh = debian('fresh', 'slurmd|chromium');
    expect(await install(fresh)).toMatchObject({ code: 0, stdout: 'policy says 101\n' });
    expect(fresh.calls(/^(apt-get install|systemctl).*/gm)).toEqual([
      'apt-get install -qq -y --no-install-recommends chromium slurmd',
      'systemctl disable slurmd',
    ]);
    expect(existsSync(fresh.path('usr/sbin/policy-rc.d'))).toBe(false);
  });

  test("passes a failure on, and keeps a machine's own policy", async () => {
    const broken = debian('broken', 'ffmpeg', 'exit 100');
    writeFileSync(broken.path('usr/sbin/policy-rc.d'), 'theirs');
    expect((await install(broken)).code).toBe(100);
    expect(readFileSync(broken.path('usr/sbin/policy-rc.d'), 'utf8')).toBe('theirs');
  });
});

test('the test script installs, tests and passes a failure on', async () => {
  const { run, calls } = machine('tests', { npm: 'echo "$MESOGEN_TEST_TOOLS"; [ "$1" = ci ] || exit 7' });
  const { code, stdout } = await run(process.execPath, 'scripts/test.mjs', '--without-tools');
  expect([code, calls(/.+/g), stdout.trim().split('\n').at(-1)]).toEqual([7, ['npm ci', 'npm test'], 'none']);
});

test('the run script installs only once, and keeps stdout for the result', async () => {
  const npm = `echo noise; mkdir -p node_modules dist/main dist/renderer
    touch node_modules/.package-lock.json dist/renderer/index.html
    echo 'console.log(process.argv.slice(2).join())' >dist/main/cli.js`;
  const { path, run, calls } = machine('clone', { npm });
  writeFileSync(path('package-lock.json'), '{}');
  for (const example of ['first one', 'second']) {
    expect((await run(process.execPath, 'scripts/mesogen.mjs', 'run', example)).stdout).toBe(`run,${example}\n`);
  }
  expect(calls(/.+/g)).toEqual(['npm ci']);
});

test('no test is left out on Debian, and elsewhere only those that need its tools or POSIX', () => {
  expect(filesThatCannotRun({ hasTools: true, platform: 'linux' })).toEqual([]);
  const onWindows = filesThatCannotRun({ hasTools: false, platform: 'win32' });
  expect(onWindows).toEqual(expect.arrayContaining(['tests/e2e/desktop.test.ts', 'tests/main/projects/kills.test.ts']));
  expect(onWindows).not.toContain('tests/main/projects/project.test.ts');
  expect(cannotRun("kill('SIGSTOP')", { hasTools: false, platform: 'darwin' })).toBe(false);
});

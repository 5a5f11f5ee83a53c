import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nodePlatform } from '../../../main/compute/node-platform';
import { dataFolder } from '../../../main/projects/workspace';
import { logPlace } from '../../../main/services/system-facts';
import { examine } from '../../../shared/run/doctor/examine';
import { reportOf } from '../../../shared/run/doctor/findings';
import { mesogen, scratch } from '../../support/cli';
import { posingAsHardware, replace } from '../../support/faulty-gpu';

const at = scratch();

test('the command reports the versions, the log and a run that agrees, and no personal path', async () => {
  const env = { ...process.env, MESOGEN_HOME: at('a user'), VK_ICD_FILENAMES: at('a user', 'missing.json') };
  const { code, stdout } = await mesogen(['doctor'], { env });
  expect(stdout).toMatch(/Versions +Mesogen \d.*Log +.MESOGEN_HOME.*GPU +Not used.*no adapter.*Agrees with CPU f64/s);
  expect([code, stdout.includes('a user')]).toEqual([0, false]);
});

test('a GPU that computes wrongly is a fault', async () => {
  const platform = posingAsHardware((device) => {
    const create = device.createShaderModule.bind(device);
    replace(device, 'createShaderModule', ({ code }) => create({ code: code.replaceAll('sqrt(', 'sqrt(1.01 * ') }));
  });
  expect(reportOf(await examine(platform, 0))).toMatch(
    /GPU +Used.*GPU f32 run +FAULT: test card.*Differs from CPU f32/s,
  );
});

test('a library that does not load and threads that do not start are named', async () => {
  const refuse = (message) => () => Promise.reject(new Error(message));
  const platform = { ...nodePlatform, gpu: refuse('/home/a user/dawn.node: too old'), startThread: refuse('EAGAIN') };
  expect(reportOf(await examine(platform, 0))).toMatch(
    /GPU +Not used. dawn.node: too old.*FAULT: CPU, 1 thread.*EAGAIN/s,
  );
});

test.each([
  ['linux', {}, '~', homedir()],
  ['linux', { XDG_DATA_HOME: '/data' }, '$XDG_DATA_HOME', '/data'],
  ['darwin', {}, '~', homedir()],
  ['win32', { LOCALAPPDATA: '/local' }, '%LOCALAPPDATA%', '/local'],
])('on %s with %o, the place of the log expands to its path', (platform, env, variable, value) => {
  const expanded = logPlace({ platform, env }).replace(variable, value).replaceAll('\\', '/');
  expect(expanded).toBe(join(dataFolder({ platform, env }), 'mesogen.log').replaceAll('\\', '/'));
});

import { readFileSync } from 'node:fs';
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config';
import { expect, test } from 'vitest';
import manifest from '../../../package.json';
import { ROOT } from '../../support/cli';

const config = await getConfig(ROOT, null, null);

test("the configuration fits electron-builder's schema, which refuses a toolset that it does not know", async () => {
  await validateConfiguration(config, { isEnabled: false });
  const unknown = { ...config, toolsets: { appimage: '9' } };
  await expect(validateConfiguration(unknown, { isEnabled: false })).rejects.toThrow('appimage');
});

test('the AppImage needs no libfuse2, and the Linux desktop can match the window to its entry and icon', () => {
  expect(config.toolsets.appimage).toMatch(/^1\./);
  expect(manifest.desktopName).toBe(`${config.linux.executableName}.desktop`);
  expect(readFileSync(ROOT + config.linux.icon, 'utf8')).toContain('<svg');
});

test('both kinds of Mac get a build, which does not ask for the keychain', () => {
  expect(config.mac.target).toEqual([{ target: 'dmg', arch: ['arm64', 'x64'] }]);
  expect(config.electronFuses.enableCookieEncryption).toBeFalsy();
});

test('Dawn is left out of the installers, and the window does not load it', () => {
  expect(config.files.flatMap((files) => files.filter ?? files)).toContain('!node_modules/webgpu/**');
  expect(readFileSync(`${ROOT}dist/electron/main.js`, 'utf8')).not.toMatch(/(from |import\()["']webgpu["']/);
});

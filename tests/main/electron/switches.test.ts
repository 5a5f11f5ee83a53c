import { expect, test } from 'vitest';
import { switchesFor } from '../../../main/electron/switches';

const X11 = { XDG_SESSION_TYPE: 'x11', DISPLAY: ':0' };
const WAYLAND = { XDG_SESSION_TYPE: 'wayland', WAYLAND_DISPLAY: 'wayland-0', DISPLAY: ':0' };

const given = (platform, env = {}, argv = [], safeGraphics = false) =>
  switchesFor({ platform, env, argv, safeGraphics }).map((parts) => parts.join('='));

test.each([
  ['X11', X11, [], true],
  ['X11 without a session type, as over VNC', { DISPLAY: ':1' }, [], true],
  ['Wayland', WAYLAND, [], false],
  ['a compositor started from a console', { XDG_SESSION_TYPE: 'tty', WAYLAND_DISPLAY: 'wayland-1' }, [], false],
  ['Wayland with the platform left to Chromium', WAYLAND, ['--ozone-platform=auto'], false],
  ['XWayland', WAYLAND, ['--ozone-platform=x11'], true],
  ['Wayland asked for under X11', X11, ['--ozone-platform=wayland'], false],
])('Vulkan is on only where Chromium draws through X11: %s', (_, env, argv, vulkan) => {
  expect(given('linux', env, argv).includes('enable-features=Vulkan')).toBe(vulkan);
  expect(given('linux', env, argv)).toContain('enable-unsafe-webgpu');
});

test("the user's own features are kept", () => {
  expect(given('linux', X11, ['--enable-features=Other'])).toContain('enable-features=Other,Vulkan');
});

test('Windows takes the faster of two GPUs, and every system may draw in software', () => {
  const software = 'enable-unsafe-swiftshader';
  expect(given('win32')).toEqual([software, 'force_high_performance_gpu', 'force-high-performance-gpu']);
  expect(given('darwin')).toEqual([software]);
  expect(given('linux', WAYLAND)).toContain(software);
});

test.each(['linux', 'win32', 'darwin'])('safe graphics on %s ask nothing of the driver', (platform) => {
  expect(given(platform, X11, [], true)).toEqual(['enable-unsafe-swiftshader']);
});

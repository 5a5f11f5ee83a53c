export interface Launch {
  readonly platform: NodeJS.Platform;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly argv: readonly string[];
  /** Draw in software, and leave the graphics driver alone. */
  readonly safeGraphics: boolean;
}

export type Switch = readonly [name: string, value?: string];

function valueGiven(argv: readonly string[], name: string): string | undefined {
  return argv.findLast((argument) => argument.startsWith(`--${name}=`))?.slice(name.length + 3);
}

/** Any sign of Wayland counts against X11, since a mistake one way costs the GPU and the other way the window. */
function isOnX11({ env, argv }: Launch): boolean {
  const asked = valueGiven(argv, 'ozone-platform') ?? 'auto';
  if (asked !== 'auto') return asked === 'x11';
  return env.XDG_SESSION_TYPE !== 'wayland' && !env.WAYLAND_DISPLAY;
}

/** The switches that Chromium is to be given, beyond the user's own. */
export function switchesFor(launch: Launch): Switch[] {
  // Without this, Chromium does not fall back on software WebGL. It is unsafe only for pages that are not trusted.
  const switches: Switch[] = [['enable-unsafe-swiftshader']];
  if (launch.safeGraphics) return switches;
  // On Windows, WebGPU ignores `powerPreference` and takes the GPU that draws. The spelling depends on the version.
  if (launch.platform === 'win32') switches.push(['force_high_performance_gpu'], ['force-high-performance-gpu']);
  if (launch.platform !== 'linux') return switches;
  switches.push(['enable-unsafe-webgpu']);
  // With Vulkan, Chromium on Wayland never draws a frame, and so never shows a window.
  if (isOnX11(launch)) {
    switches.push(['enable-features', [valueGiven(launch.argv, 'enable-features'), 'Vulkan'].filter(Boolean).join()]);
  }
  return switches;
}

import { withoutFolders } from '../core/privacy';

export const NO_ADAPTER = 'WebGPU found no adapter. Update the graphics driver; on Linux, install its Vulkan driver.';

export const namesSoftware = (names: string): boolean =>
  /swiftshader|llvmpipe|lavapipe|basic render|\bwarp\b/i.test(names);

export function isSoftware({ info }: GPUAdapter): boolean {
  return (
    info.isFallbackAdapter || namesSoftware(`${info.vendor} ${info.architecture} ${info.device} ${info.description}`)
  );
}

export function describeAdapter(adapter: GPUAdapter): string {
  const { vendor, architecture, device } = adapter.info;
  const name = [vendor, device || architecture].filter(Boolean).join(' ') || 'GPU';
  return isSoftware(adapter) ? `${name} (software)` : name;
}

const LONGEST_CAUSE = 600;

/** What a driver or a loader threw, as one line that can be stored in a project or pasted into a report. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const line = withoutFolders(message).replace(/\s+/g, ' ').trim().slice(0, LONGEST_CAUSE);
  return line.endsWith('.') ? line : `${line}.`;
}

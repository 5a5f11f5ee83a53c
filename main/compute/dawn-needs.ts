import { causeOf } from '../../shared/compute/adapter';

/** What the prebuilt libraries of the `webgpu` package link against. */
const NEEDS: Partial<Record<NodeJS.Platform, string>> = {
  linux: 'It needs glibc 2.34 and the libstdc++ of GCC 12 or later, which may be put on LD_LIBRARY_PATH.',
  darwin: 'It is built for macOS 26. The window has its own WebGPU, and does not need it.',
  win32: 'It needs the Microsoft Visual C++ Redistributable (2015 to 2022).',
};

/** Says why Dawn, the WebGPU of the command line, did not load, and what it needs on this system. */
export function dawnFailure(error: unknown, system: NodeJS.Platform = process.platform): Error {
  const needs = NEEDS[system] ?? 'It has no build for this system.';
  return new Error(`The WebGPU library did not load. ${needs} The system said: ${causeOf(error)}`, { cause: error });
}

import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { svgToPng } from './rasterise';

/** The build puts png-process.ts beside the command line's own file. */
const PROCESS_FILE = 'png-process.js';

/** V8 spends longer on optimising the rasteriser than one picture takes without. The flag holds for a whole process. */
const NO_OPTIMISER = '--liftoff-only';

/** Resolves with undefined if the process fails. */
function rasteriseInProcess(svg: Promise<string>): Promise<Uint8Array | undefined> {
  return new Promise((resolve) => {
    const words = [NO_OPTIMISER, fileURLToPath(new URL(PROCESS_FILE, import.meta.url))];
    const options = { encoding: 'buffer', maxBuffer: Infinity, windowsHide: true } as const;
    const child = execFile(process.execPath, words, options, (error, png) => resolve(error ? undefined : png));
    child.stdin?.on('error', () => resolve(undefined));
    svg.then(
      (text) => child.stdin?.end(text),
      () => child.kill(),
    );
  });
}

/**
 * Rasterises a single picture in a process of its own, which starts up while the SVG is drawn and leaves this one free
 * for other work. Where no process can be had, it is done here.
 */
export async function svgToPngApart(svg: Promise<string>): Promise<Uint8Array> {
  const png = await rasteriseInProcess(svg).catch(() => undefined);
  return png ?? svgToPng(await svg);
}

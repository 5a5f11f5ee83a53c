import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import type { Raster } from '../../shared/drawing/svg';

const readFromPackage = (path: string): Promise<Buffer> => readFile(createRequire(import.meta.url).resolve(path));

/** The workbench's typeface travels with the program, so pictures look the same on a cluster that has no fonts. */
async function prepare(): Promise<Uint8Array[]> {
  await initWasm(readFromPackage('@resvg/resvg-wasm/index_bg.wasm'));
  return Promise.all(
    ['latin', 'greek', 'latin-ext', 'cyrillic'].map((script) =>
      readFromPackage(`@fontsource-variable/inter/files/inter-${script}-wght-normal.woff2`),
    ),
  );
}

let fonts: Promise<Uint8Array[]> | undefined;

/** Loads the rasteriser ahead of its first use, and gives the fonts. */
export function prepareRasteriser(): Promise<Uint8Array[]> {
  fonts ??= prepare();
  return fonts;
}

type Rendered = ReturnType<InstanceType<typeof Resvg>['render']>;

async function render<Result>(svg: string, zoom: number, take: (picture: Rendered) => Result): Promise<Result> {
  const font = { fontBuffers: await prepareRasteriser(), defaultFontFamily: 'Inter' };
  const drawing = new Resvg(svg, { font, fitTo: { mode: 'zoom', value: zoom } });
  const picture = drawing.render();
  try {
    return take(picture);
  } finally {
    picture.free();
    drawing.free();
  }
}

export const svgToPng = (svg: string, zoom = 1): Promise<Uint8Array> => render(svg, zoom, (picture) => picture.asPng());

export function svgToRaster(svg: string): Promise<Raster> {
  return render(svg, 1, ({ width, height, pixels }) => ({ width, height, data: pixels }));
}

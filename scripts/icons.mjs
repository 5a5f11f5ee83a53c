// Draws assets/icons/icon.png from icon.svg. electron-builder derives each system's own form from it.
import { readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';

const icon = (ending) => new URL(`../assets/icons/icon.${ending}`, import.meta.url);

await initWasm(await readFile(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));
const drawing = new Resvg(await readFile(icon('svg'), 'utf8'), { fitTo: { mode: 'width', value: 1024 } });
await writeFile(icon('png'), drawing.render().asPng());

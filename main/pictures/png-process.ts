import { text } from 'node:stream/consumers';
import { prepareRasteriser, svgToPng } from './rasterise';

const [svg] = await Promise.all([text(process.stdin), prepareRasteriser()]);
process.stdout.write(await svgToPng(svg));

import { formatBytes } from '../../core/bytes';
import { InputError } from '../../core/errors';
import { asUtf8, decodeText } from '../../core/text';
import { identify } from '../identify';
import { LimitError } from '../samples';
import { MAX_DRAWING_BYTES } from './canvas';
import { readDxf } from './dxf';
import type { Picture } from './picture';
import { isPng, readPng } from './png';
import { readSvg } from './svg';
import { isTiff, readTiff } from './tiff';

/** Reads an image or a drawing, telling its format by its content. */
export function readPicture(bytes: Uint8Array): Picture {
  if (isPng(bytes)) return readPng(bytes);
  if (isTiff(bytes)) return readTiff(bytes);
  const kind = identify(bytes) ?? identify(asUtf8(bytes));
  if (kind?.what.includes('SVG')) return readSvg(drawingText(bytes));
  if (kind?.use === 'mask' && kind.what.includes('DXF')) return readDxf(drawingText(bytes));
  const cause = kind ? `This is ${kind.what}, not` : 'This is not';
  const remedy = kind?.remedy.startsWith('For a mask') ? kind.remedy : 'Save the picture as PNG.';
  throw InputError.at('', `${cause} a PNG, TIFF, SVG or DXF file. ${remedy}`);
}

function drawingText(bytes: Uint8Array): string {
  if (bytes.length <= MAX_DRAWING_BYTES) return decodeText(bytes);
  throw new LimitError(`The drawing is past the limit of ${formatBytes(MAX_DRAWING_BYTES)}. Save it as PNG.`);
}

import { InputError } from '../../shared/core/errors';
import { checkImageSize, type Picture } from '../../shared/formats/images/picture';
import { isTiff, readTiff } from '../../shared/formats/images/tiff';
import { inFile } from '../../shared/formats/in-file';
import { encodeSrgb } from '../../shared/physics/optics/spectrum';

export const MICROGRAPH_ENDINGS = ['.png', '.jpg', '.jpeg', '.tif', '.tiff'];

export const isMicrographFile = ({ name }: File): boolean =>
  MICROGRAPH_ENDINGS.some((ending) => name.toLowerCase().endsWith(ending));

async function decodeInBrowser(name: string, bytes: Uint8Array): Promise<Picture> {
  const bitmap = await createImageBitmap(new Blob([Uint8Array.from(bytes)])).catch(() => {
    throw InputError.at(name, 'This is not a whole PNG, JPEG or TIFF picture. Save it again as one of those.');
  });
  const { width, height } = bitmap;
  inFile(name, () => checkImageSize(width, height));
  const pen = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!pen) throw InputError.at(name, 'There is not enough memory for this picture. Crop it.');
  pen.drawImage(bitmap, 0, 0);
  bitmap.close();
  const data = new Float32Array(pen.getImageData(0, 0, width, height).data).map((level) => level / 255);
  return { width, height, channels: 4, data, notes: [] };
}

/** The pixels of a PNG, JPEG or TIFF file, whatever its name says. */
export async function decodeMicrograph(name: string, bytes: Uint8Array): Promise<Picture> {
  return isTiff(bytes) ? inFile(name, () => readTiff(bytes)) : decodeInBrowser(name, bytes);
}

/** A camera of 12 bits fills a sixteenth of a 16-bit file's range. A picture that stays below this is stretched. */
const DIMMEST_UNSTRETCHED = 0.26;

/** The level that is shown as white. It is 1, unless the picture is far from the range that its file allows. */
export function whiteLevelOf({ channels, data }: Picture): number {
  const colours = channels < 3 ? 1 : 3;
  let brightest = 0;
  for (let at = 0; at < data.length; at++) if (at % channels < colours && data[at] > brightest) brightest = data[at];
  return brightest > 1 || (brightest > 0 && brightest < DIMMEST_UNSTRETCHED) ? brightest : 1;
}

const LEVELS = 4096;

/** The picture in sRGB. `linear` says that its levels are proportional to the light, as a scientific camera's are. */
export function displayedPixels({ width, height, channels, data }: Picture, gain: number, linear: boolean): ImageData {
  const shades = Uint8ClampedArray.from({ length: LEVELS + 1 }, (_, level) =>
    linear ? encodeSrgb(level / LEVELS) : (255 * level) / LEVELS,
  );
  const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
  const stride = channels < 3 ? 0 : 1;
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let channel = 0; channel < 3; channel++) {
      const level = gain * data[channels * pixel + stride * channel];
      rgba[4 * pixel + channel] = shades[level > 0 ? Math.round(LEVELS * Math.min(1, level)) : 0];
    }
  }
  return new ImageData(rgba, width, height);
}

import { InputError } from '../../core/errors';
import type { Field } from '../../core/frame';
import type { SampleType } from '../samples';
import { decodeSamples, isSampleType, malformed, sampleBytes } from '../samples';
import type { Picture } from './picture';
import { checkImageSize } from './picture';
import { TIFF_EXPANDERS } from './tiff-compression';

const TAGS = {
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samples: 277,
  rowsPerStrip: 278,
  stripBytes: 279,
  planar: 284,
  predictor: 317,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileBytes: 325,
  extraSamples: 338,
  format: 339,
} as const;

const PHOTOMETRIC = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3 };
/** Values of the Predictor tag. */
const HORIZONTAL = 2;
const FLOATING_POINT = 3;
const TAG_TYPES = new Map<number, SampleType>([
  [1, 'u1'],
  [3, 'u2'],
  [4, 'u4'],
]);

export function isTiff(bytes: Uint8Array): boolean {
  const opening = bytes.subarray(0, 4).join();
  return opening === '73,73,42,0' || opening === '77,77,0,42';
}

/** The tags of the first image in a file. */
class Directory {
  readonly little: boolean;
  readonly hasMorePages: boolean;
  private readonly entries = new Map<number, number>();

  constructor(readonly bytes: Uint8Array) {
    this.little = bytes[0] === 0x49;
    const start = this.read(4, 'u4')[0];
    const count = this.read(start, 'u2')[0];
    for (let at = start + 2; at < start + 2 + 12 * count; at += 12) this.entries.set(this.read(at, 'u2')[0], at);
    this.hasMorePages = this.read(start + 2 + 12 * count, 'u4')[0] !== 0;
  }

  list(name: keyof typeof TAGS): Field['data'] | undefined {
    const at = this.entries.get(TAGS[name]);
    const type = at && TAG_TYPES.get(this.read(at + 2, 'u2')[0]);
    if (!at || !type) return undefined;
    const count = this.read(at + 4, 'u4')[0];
    return this.read(count * sampleBytes(type) <= 4 ? at + 8 : this.read(at + 8, 'u4')[0], type, count);
  }

  value(name: keyof typeof TAGS, fallback: number): number {
    return this.list(name)?.[0] ?? fallback;
  }

  private read(at: number, type: SampleType, count = 1): Field['data'] {
    return decodeSamples(this.bytes.subarray(at), type, this.little, count);
  }
}

const unsupported = (what: string): InputError =>
  InputError.at('', `The TIFF has ${what}. Save it as PNG, or as a grey or RGB TIFF with LZW compression or none.`);

/** Undoes horizontal differencing in place: each sample is stored as an integer's difference from the pixel before. */
function addUpSamples(row: Uint8Array, size: number, stride: number, little: boolean): void {
  for (let sample = size * stride; sample < row.length; sample += size) {
    for (let digit = 0, carry = 0; digit < size; digit++) {
      const at = sample + (little ? digit : size - 1 - digit);
      const sum = row[at] + row[at - size * stride] + carry;
      row[at] = sum;
      carry = sum >> 8;
    }
  }
}

/** Undoes the floating-point predictor, which differences a row's highest bytes, then its next highest, and so on. */
function joinBytePlanes(row: Uint8Array, count: number, size: number, stride: number): Uint8Array {
  addUpSamples(row.subarray(0, count * size), 1, stride, true);
  return new Uint8Array(count * size).map((_, at) => row[(at % size) * count + Math.floor(at / size)]);
}

/** The samples of one row, which starts on a whole byte. */
function rowReader(tags: Directory, count: number, stride: number): (row: Uint8Array) => Field['data'] {
  const [bits, format, predictor] = [tags.value('bits', 1), tags.value('format', 1), tags.value('predictor', 1)];
  const type = `${{ 1: 'u', 2: 'i', 3: 'f' }[format]}${bits / 8}`;
  if (predictor > FLOATING_POINT) throw unsupported('an unknown predictor');
  if ([1, 2, 4].includes(bits)) {
    const reversed = tags.value('fillOrder', 1) === 2;
    const shift = (at: number): number => (reversed ? (at * bits) & 7 : 8 - bits - ((at * bits) & 7));
    return (row) => new Float32Array(count).map((_, at) => (row[(at * bits) >> 3] >> shift(at)) & (2 ** bits - 1));
  }
  if (!isSampleType(type)) throw unsupported(`samples of ${bits} bits`);
  const size = bits / 8;
  return (row) => {
    if (predictor === FLOATING_POINT)
      return decodeSamples(joinBytePlanes(row, count, size, stride), type, false, count);
    if (predictor === HORIZONTAL) addUpSamples(row.subarray(0, count * size), size, stride, tags.little);
    return decodeSamples(row, type, tags.little, count);
  };
}

/** Puts the strips or tiles together, interleaved. */
function readSamples(tags: Directory, width: number, height: number, samples: number): Float32Array {
  const compression = tags.value('compression', 1);
  const expand = TIFF_EXPANDERS.get(compression);
  if (!expand)
    throw unsupported(`${compression <= 4 ? 'CCITT fax' : compression <= 7 ? 'JPEG' : 'a rare'} compression`);
  const blockWidth = tags.value('tileWidth', width);
  const blockHeight = tags.value('tileHeight', Math.min(height, tags.value('rowsPerStrip', height)));
  checkImageSize(blockWidth, blockHeight);
  const planes = tags.value('planar', 1) === 2 ? samples : 1;
  const stride = samples / planes;
  const [across, down] = [Math.ceil(width / blockWidth), Math.ceil(height / blockHeight)];
  const offsets = tags.list('tileOffsets') ?? tags.list('stripOffsets') ?? [];
  const sizes = tags.list('tileBytes') ?? tags.list('stripBytes');
  if (offsets.length < across * down * planes) throw malformed('The TIFF lists too few strips.');
  const readRow = rowReader(tags, blockWidth * stride, stride);
  const rowBytes = Math.ceil((blockWidth * stride * tags.value('bits', 1)) / 8);
  const data = new Float32Array(width * height * samples);
  for (let block = 0; block < across * down * planes; block++) {
    const left = (block % across) * blockWidth;
    const top = (Math.floor(block / across) % down) * blockHeight;
    const plane = Math.floor(block / (across * down));
    const rows = Math.min(blockHeight, height - top);
    const out = new Uint8Array(blockHeight * rowBytes);
    const stored = tags.bytes.subarray(offsets[block], offsets[block] + (sizes?.[block] ?? out.length));
    if (expand(stored, out) < rows * rowBytes) throw malformed('A strip of the TIFF is cut short or damaged.');
    for (let row = 0; row < rows; row++) {
      const values = readRow(out.subarray(row * rowBytes));
      const first = ((top + row) * width + left) * samples + plane;
      for (let at = 0; at < Math.min(blockWidth, width - left) * stride; at++) data[first + at * planes] = values[at];
    }
  }
  return data;
}

/** The first page of a TIFF: grey, palette or RGB, of 1 to 64 bits, in strips or tiles. */
export function readTiff(bytes: Uint8Array): Picture {
  const tags = new Directory(bytes);
  const [width, height, samples] = [tags.value('width', 0), tags.value('height', 0), tags.value('samples', 1)];
  checkImageSize(width, height);
  const photometric = tags.value('photometric', PHOTOMETRIC.blackIsZero);
  const colours = photometric === PHOTOMETRIC.rgb ? 3 : 1;
  if (photometric > PHOTOMETRIC.palette) throw unsupported('colours other than grey or RGB');
  if (samples < colours || samples > colours + 1) throw unsupported(`${samples} channels`);
  const stored = readSamples(tags, width, height, samples);
  const [bits, format] = [tags.value('bits', 1), tags.value('format', 1)];
  const top = format === 3 ? 1 : 2 ** (format === 2 ? bits - 1 : bits) - 1;
  const palette = photometric === PHOTOMETRIC.palette ? tags.list('colourMap') : undefined;
  const channels = palette ? 3 : colours + Number(samples > colours && tags.value('extraSamples', 2) > 0);
  const level = (pixel: number, channel: number): number => {
    if (palette) return (palette[(channel * palette.length) / 3 + stored[pixel * samples]] ?? 0) / 65535;
    const share = stored[pixel * samples + channel] / top;
    return photometric === PHOTOMETRIC.whiteIsZero && channel === 0 ? 1 - share : share;
  };

  // Orientations 5 to 8 exchange rows and columns.
  const orientation = tags.value('orientation', 1);
  const exchanged = orientation >= 5 && orientation <= 8;
  const [shownWidth, shownHeight] = exchanged ? [height, width] : [width, height];
  const [mirrorX, mirrorY] = [[2, 3, 6, 7].includes(orientation), [3, 4, 7, 8].includes(orientation)];
  const data = new Float32Array(width * height * channels);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const x = exchanged ? Math.floor(pixel / width) : pixel % width;
    const y = exchanged ? pixel % width : Math.floor(pixel / width);
    const to = (mirrorY ? shownHeight - 1 - y : y) * shownWidth + (mirrorX ? shownWidth - 1 - x : x);
    for (let channel = 0; channel < channels; channel++) data[to * channels + channel] = level(pixel, channel);
  }
  const notes = tags.hasMorePages ? ['The TIFF has several pages, and only the first is used.'] : [];
  return { width: shownWidth, height: shownHeight, channels, data, notes };
}

import { Zip, ZipPassThrough } from 'fflate';
import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import { InputError } from '../../shared/core/errors';
import type { Write } from '../state/files';
import { CODECS, type Container, codecWarning, encodable } from './codecs';

export type PictureFormat = 'png' | 'mp4' | 'webm' | 'gif' | 'zip';

/** Takes what the canvas shows, one frame at a time, and writes as it goes. */
export interface Encoder {
  /** What the user should know about the file. */
  readonly warning?: string;
  add(index: number): Promise<void>;
  finish(): Promise<void>;
  cancel?(): Promise<void>;
}

type Pen = OffscreenCanvasRenderingContext2D;

/** Past this a zip needs 64-bit offsets, which the streaming writer lacks. */
const MAX_ZIP = { bytes: 2 ** 32 - 2 ** 24, files: 65_535 };

const pngOf = async ({ canvas }: Pen): Promise<Uint8Array> =>
  new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());

function still(pen: Pen, write: Write): Encoder {
  return { add: async () => write(await pngOf(pen)), finish: async () => undefined };
}

function pngSequence(pen: Pen, write: Write): Encoder {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const zip = new Zip((_error, piece) => pieces.push(piece));
  const drain = async (): Promise<void> => {
    for (const piece of pieces.splice(0)) await write(piece);
  };
  return {
    async add(index) {
      const png = await pngOf(pen);
      size += png.length;
      if (size > MAX_ZIP.bytes || index >= MAX_ZIP.files) {
        throw InputError.at(
          '',
          'A PNG sequence holds at most 4 GB and 65,535 frames. Choose a smaller size, or fewer frames.',
        );
      }
      const entry = new ZipPassThrough(`frame-${String(index).padStart(5, '0')}.png`);
      zip.add(entry);
      entry.push(png, true);
      await drain();
    },
    finish() {
      zip.end();
      return drain();
    },
  };
}

function gif(pen: Pen, write: Write, rate: number): Encoder {
  const encoder = GIFEncoder();
  const drain = async (): Promise<void> => {
    await write(encoder.bytes());
    encoder.stream.reset();
  };
  return {
    add() {
      const { data, width, height } = pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height);
      const palette = quantize(data, 256);
      encoder.writeFrame(applyPalette(data, palette), width, height, {
        palette,
        delay: 1000 / rate,
      });
      return drain();
    },
    finish() {
      encoder.finish();
      return drain();
    },
  };
}

async function video({ canvas }: Pen, write: Write, rate: number, container: Container): Promise<Encoder> {
  const { CanvasSource, Mp4OutputFormat, Output, QUALITY_VERY_HIGH, StreamTarget, WebMOutputFormat } = await import(
    'mediabunny'
  );
  const { width, height } = canvas;
  const codec = (await encodable(CODECS[container], { width, height })).at(0);
  if (!codec)
    throw InputError.at(
      '',
      `This system cannot encode ${container} at ${width} × ${height}. Choose another size or format.`,
    );
  const output = new Output({
    format: container === 'mp4' ? new Mp4OutputFormat({ fastStart: false }) : new WebMOutputFormat(),
    target: new StreamTarget(new WritableStream({ write: ({ data, position }) => write(data, position) }), {
      chunked: true,
    }),
  });
  const source = new CanvasSource(canvas, { codec, bitrate: QUALITY_VERY_HIGH });
  output.addVideoTrack(source, { frameRate: rate });
  await output.start();
  return {
    warning: codecWarning(container, codec),
    add: (index) => source.add(index / rate, 1 / rate),
    finish: () => output.finalize(),
    cancel: () => output.cancel(),
  };
}

export async function createEncoder(format: PictureFormat, pen: Pen, write: Write, rate: number): Promise<Encoder> {
  if (format === 'png') return still(pen, write);
  if (format === 'zip') return pngSequence(pen, write);
  return format === 'gif' ? gif(pen, write, rate) : video(pen, write, rate, format);
}

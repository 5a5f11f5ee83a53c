import { createRequire } from 'node:module';
import type { Raster } from '../../shared/drawing/svg';

type Palette = number[][];

/** The part of gifenc that is used. It has no types, and Node cannot import its names. */
interface Gifenc {
  quantize(rgba: Raster['data'], colours: number): Palette;
  applyPalette(rgba: Raster['data'], palette: Palette): Uint8Array;
  GIFEncoder(): {
    readonly stream: { reset(): void };
    writeFrame(indices: Uint8Array, width: number, height: number, options: { palette: Palette; delay: number }): void;
    finish(): void;
    bytes(): Uint8Array;
  };
}

/** Encodes a looping GIF and hands its bytes over frame by frame, so that none but the latest is in memory. */
export class GifStream {
  private readonly library: Gifenc = createRequire(import.meta.url)('gifenc');
  private readonly encoder = this.library.GIFEncoder();

  constructor(private readonly framesPerSecond: number) {}

  frame({ width, height, data }: Raster): Uint8Array {
    const palette = this.library.quantize(data, 256);
    const delay = 1000 / this.framesPerSecond;
    this.encoder.writeFrame(this.library.applyPalette(data, palette), width, height, { palette, delay });
    return this.take();
  }

  end(): Uint8Array {
    this.encoder.finish();
    return this.take();
  }

  private take(): Uint8Array {
    const bytes = this.encoder.bytes();
    this.encoder.stream.reset();
    return bytes;
  }
}

import { InputError } from '../../core/errors';
import { LimitError, malformed } from '../samples';
import type { Picture } from './picture';

export const MAX_DRAWING_BYTES = 16e6;

/** Pixels along the longer side of a drawing. */
const RESOLUTION = 2048;
/** Crossings of rows and painted pixels that a drawing may take: a few seconds. */
const MOST_WORK = 5e8;
const CROSSING_WORK = 30;

export type Point = readonly [x: number, y: number];

export const tooIntricate = (): LimitError => new LimitError('The drawing has too many shapes. Save it as PNG.');

/** A white sheet on which outlines are filled. The first row is at the least y. */
export class Canvas {
  private readonly width: number;
  private readonly height: number;
  private readonly levels: Float32Array;
  private work = 0;

  constructor(
    private readonly corner: Point,
    private readonly size: Point,
  ) {
    if (![...corner, ...size].every(Number.isFinite) || Math.min(...size) <= 0) {
      throw InputError.at('', 'The drawing has no extent. Check that it holds the shapes, and save it again.');
    }
    const pixels = (side: number): number => Math.max(1, Math.round(RESOLUTION * (side / Math.max(...size))));
    this.width = pixels(size[0]);
    this.height = pixels(size[1]);
    this.levels = new Float32Array(this.width * this.height).fill(1);
  }

  /** Paints the pixels whose centres the outlines enclose. Each outline is closed from its last point to its first. */
  fill(outlines: readonly (readonly Point[])[], rule: 'nonzero' | 'evenodd', level = 0, opacity = 1): void {
    const { width, levels } = this;
    for (const [row, crossings] of this.crossingsOf(outlines)) {
      crossings.sort((a, b) => a.x - b.x);
      let winding = 0;
      for (let at = 0; at + 1 < crossings.length; at++) {
        winding += crossings[at].sense;
        if ((rule === 'evenodd' ? winding % 2 : winding) === 0) continue;
        const [from, to] = [at, at + 1].map(
          (end) => row * width + Math.max(0, Math.min(width, Math.round(crossings[end].x))),
        );
        this.spend(to - from);
        for (let pixel = from; pixel < to; pixel++) levels[pixel] += opacity * (level - levels[pixel]);
      }
    }
  }

  picture(notes: readonly string[]): Picture {
    return { width: this.width, height: this.height, channels: 1, data: this.levels, notes };
  }

  private crossingsOf(outlines: readonly (readonly Point[])[]): Map<number, { x: number; sense: number }[]> {
    const { corner, size, width, height } = this;
    const rows = new Map<number, { x: number; sense: number }[]>();
    for (const outline of outlines) {
      const points = outline.map(([x, y]) => [
        ((x - corner[0]) / size[0]) * width,
        ((y - corner[1]) / size[1]) * height,
      ]);
      if (!points.flat().every(Number.isFinite))
        throw malformed('A shape of the drawing has a point that is not a number.');
      for (const [at, [x0, y0]] of points.entries()) {
        const [x1, y1] = points[(at + 1) % points.length];
        const first = Math.max(0, Math.round(Math.min(y0, y1)));
        const end = Math.min(height, Math.round(Math.max(y0, y1)));
        this.spend(CROSSING_WORK * Math.max(1, end - first));
        for (let row = first; row < end; row++) {
          if (!rows.has(row)) rows.set(row, []);
          rows.get(row)?.push({ x: x0 + ((row + 0.5 - y0) / (y1 - y0)) * (x1 - x0), sense: Math.sign(y1 - y0) });
        }
      }
    }
    return rows;
  }

  private spend(work: number): void {
    this.work += work;
    if (this.work > MOST_WORK) throw tooIntricate();
  }
}

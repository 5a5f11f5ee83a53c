import type { Experiment } from '../scene/settings';
import type { Size } from '../viewport/projection';

/** A point of the plane on show, to the right and upwards from the box's corner, in the grid's unit of length. */
export type Place = readonly [u: number, v: number];

type Placement = Pick<Experiment, 'pixel' | 'centre' | 'degrees' | 'mirrored'>;

/** Where a place lies in the micrograph, in pixels from its top left corner. */
export function pixelAt(
  { pixel, centre, degrees, mirrored }: Placement,
  { width, height }: Size,
  [u, v]: Place,
): [x: number, y: number] {
  const cosine = Math.cos((degrees * Math.PI) / 180);
  const sine = Math.sin((degrees * Math.PI) / 180);
  const right = (cosine * (u - centre[0]) + sine * (v - centre[1])) / pixel;
  const up = (cosine * (v - centre[1]) - sine * (u - centre[0])) / pixel;
  return [width / 2 + (mirrored ? -right : right), height / 2 - up];
}

export const lineLength = ({ line: [from, to] }: Pick<Experiment, 'line'>): number =>
  Math.hypot(to[0] - from[0], to[1] - from[1]);

/** Scales the micrograph about its centre so that what the line spans in it gets this length. The line goes with it. */
export function calibrated(experiment: Experiment, length: number): Partial<Experiment> {
  const { pixel, centre, line } = experiment;
  const factor = length / lineLength(experiment);
  if (!(factor > 0 && Number.isFinite(factor))) return {};
  const scaled = ([u, v]: Place): [number, number] => [
    centre[0] + factor * (u - centre[0]),
    centre[1] + factor * (v - centre[1]),
  ];
  return { pixel: factor * pixel, line: [scaled(line[0]), scaled(line[1])] };
}

import type { DefectLine, Frame, PointDefect, Quantity } from '../../shared/core/frame';
import type { Grid } from '../../shared/core/grid';
import type { Axis, Vec3 } from '../../shared/core/vector';
import type { Rgb } from '../../shared/drawing/colour-maps';
import type { OpticalMaterial } from '../../shared/physics/optics/microscope';
import type { Boundaries } from '../../shared/scenario/boundaries';

/** Triangles with positions in cells and linear RGB colours. */
export interface Mesh {
  readonly name: string;
  readonly look: 'glossy' | 'matt' | 'glass';
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly colours: Float32Array;
  readonly indices: Uint32Array;
}

/** Hairlines, two points each, or dots. Positions are in cells. */
export interface Tracery {
  readonly kind: 'lines' | 'dots';
  readonly positions: Float32Array;
}

/** An sRGB picture on a plane across the whole box. Its rows run along the first of `planeAxes`, from the low corner. */
export interface Sheet {
  readonly axis: Axis;
  readonly at: number;
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
}

export type Legend =
  | {
      readonly kind: 'bar';
      readonly label: string;
      readonly unit: string;
      readonly map: string;
      readonly reversed: boolean;
      readonly range: Range;
    }
  | { readonly kind: 'wheel'; readonly label: string; readonly headless: boolean }
  | { readonly kind: 'dots'; readonly entries: readonly { readonly label: string; readonly colour: Rgb }[] }
  | { readonly kind: 'polarisers'; readonly label: string; readonly degrees: readonly [number, number] };

export type Range = readonly [min: number, max: number];

/** All that one pane shows of one frame, ready to draw. */
export interface Scene {
  readonly grid: Grid;
  readonly time: number;
  readonly reduced: boolean;
  /** The fields that this frame has. */
  readonly fields: readonly FieldChoice[];
  readonly meshes: readonly Mesh[];
  readonly sheets: readonly Sheet[];
  readonly traceries: readonly Tracery[];
  /** Which overlays this frame has. */
  readonly overlays: readonly string[];
  readonly legends: readonly Legend[];
  readonly notes: readonly string[];
  /** What the slices' colours span, where they show a number. */
  readonly scale?: Extract<Legend, { kind: 'bar' }>;
  /** The isosurface's level and the range of its quantity, in `unit`. */
  readonly level?: { readonly value: number; readonly range: Range; readonly unit: string };
}

export interface FieldChoice {
  readonly quantity: Quantity;
  /** The numbers that can be drawn from it, such as its magnitude. */
  readonly parts: readonly { readonly value: string; readonly label: string }[];
}

/** The solid parts as the display needs them. */
export interface Solids {
  /** Per cell: 0 in the fluid, else the part's index + 1. */
  readonly owner: ArrayLike<number>;
  /** In cells, positive in the fluid; exact only beside a surface. */
  readonly distance: Float32Array;
  readonly parts: readonly { readonly path: string; readonly encloses: boolean }[];
  readonly meshes: readonly Mesh[];
}

/** A frame with what is known about its surroundings. */
export interface Subject {
  readonly frame: Frame;
  readonly quantities: readonly Quantity[];
  readonly reduced: boolean;
  readonly solids?: Solids;
  readonly boundaries?: Boundaries;
  readonly material?: OpticalMaterial;
  readonly defects: readonly PointDefect[];
  readonly lines: readonly DefectLine[];
}

/** A soliton's positions so far, in the grid's unit of length. */
export type Trail = readonly Vec3[];

/** The axes that run to the right and up in a view along `axis`. */
export const planeAxes = (axis: Axis): readonly [Axis, Axis] => (axis === 0 ? [1, 2] : axis === 1 ? [0, 2] : [0, 1]);

export function planePoint(axis: Axis, at: number, u: number, v: number): Vec3 {
  return axis === 0 ? [at, u, v] : axis === 1 ? [u, at, v] : [u, v, at];
}

/** Planes sit on cell centres, so that they show computed values. Half-way is the mid-plane of the analyses. */
export function planeLevel({ cells }: Grid, axis: Axis, share: number): number {
  return Math.max(0, Math.min(cells[axis] - 1, Math.floor(share * cells[axis]))) + 0.5;
}

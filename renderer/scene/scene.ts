import type { DefectLine, PointDefect } from '../../shared/core/frame';
import type { Grid } from '../../shared/core/grid';
import type { Vec3 } from '../../shared/core/vector';
import type { Rgb } from '../../shared/drawing/colour-maps';
import type { BarLegend, ColourLegend } from '../../shared/drawing/colouring';
import type { Drawable } from '../../shared/drawing/drawable';
import type { FieldChoice } from '../../shared/drawing/field-parts';
import type { Range } from '../../shared/drawing/measure';
import type { Plane } from '../../shared/drawing/plane';
import type { Sheet } from '../../shared/drawing/slice';
import type { SolidShapes } from '../../shared/drawing/solid-shapes';
import type { Boundaries } from '../../shared/scenario/boundaries';

/** Triangles with positions in cells and linear RGB colours. */
export interface Mesh {
  readonly name: string;
  readonly look: 'glossy' | 'matt' | 'glass' | 'highlight';
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly colours: Float32Array;
  readonly indices: Uint32Array;
}

/** Faint hairlines or plain edges, two points each, or dots. Positions are in cells. */
export interface Tracery {
  readonly kind: 'lines' | 'edges' | 'dots';
  readonly positions: Float32Array;
}

export type Legend =
  | ColourLegend
  /** The wheel of rods, which are greyed along z. */
  | { readonly kind: 'rods'; readonly label: string; readonly headless: boolean }
  | { readonly kind: 'dots'; readonly entries: readonly { readonly label: string; readonly colour: Rgb }[] }
  | { readonly kind: 'polarisers'; readonly label: string; readonly degrees: readonly number[] };

/** All that one pane shows of one frame, ready to draw. */
export interface Scene {
  readonly grid: Grid;
  readonly time: number;
  readonly reduced: boolean;
  /** The fields that this frame has. */
  readonly fields: readonly FieldChoice[];
  readonly meshes: readonly Mesh[];
  /** The meshes that can be seen through and cut open, with their opacities by name, and the side that is cut away. */
  readonly surfaces?: {
    readonly opacities: Readonly<Record<string, number | undefined>>;
    readonly clip?: Plane & { readonly side: -1 | 1 };
  };
  readonly sheets: readonly Sheet[];
  readonly traceries: readonly Tracery[];
  /** Which overlays this frame has. */
  readonly overlays: readonly string[];
  readonly legends: readonly Legend[];
  readonly notes: readonly string[];
  /** What the slices' colours span, where they show a number. */
  readonly scale?: BarLegend;
  /** The isosurface's level and the range of its quantity, in `unit`. */
  readonly level?: { readonly value: number; readonly range: Range; readonly unit: string };
}

/** The solid parts as the views need them. */
export interface Solids extends SolidShapes {
  readonly parts: readonly { readonly path: string; readonly encloses: boolean }[];
  readonly meshes: readonly Mesh[];
  /** The rims and creases of the channel's walls, which are seen through. */
  readonly edges: Float32Array;
}

/** A frame with what is known about its surroundings. */
export interface Subject extends Drawable {
  /** Set where the frame that was asked for holds only series, and this earlier one stands in for it. */
  readonly standsIn?: boolean;
  readonly solids?: Solids;
  /** The edges of imported meshes, which show them while setting up even where the grid misses them. */
  readonly meshEdges?: readonly Float32Array[];
  readonly boundaries?: Boundaries;
  readonly defects: readonly PointDefect[];
  readonly lines: readonly DefectLine[];
}

/** A soliton's positions so far, in the grid's unit of length. */
export type Trail = readonly Vec3[];

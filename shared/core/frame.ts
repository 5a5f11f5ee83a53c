import type { Grid } from './grid';
import type { Vec3 } from './vector';

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** An output, registered once by its model. Plots, colour maps and exports list what is registered. */
export interface Quantity {
  /** Its key in `Frame.fields` or in `Analysis.values`. */
  readonly name: string;
  readonly label: string;
  /** The SI unit of the stored numbers, or '' for a pure number. */
  readonly unit: string;
  readonly meaning: string;
  /** A series has one number a frame. The others are fields; a director's sign has no meaning. */
  readonly kind: 'series' | 'scalar' | 'vector' | 'director' | 'tensor';
  /** For a scalar that tells two phases apart: its value on their interface, which the views then draw. */
  readonly interfaceAt?: number;
}

/** Values on the grid's cells: SI, x fastest, components interleaved. */
export interface Field {
  readonly components: number;
  readonly data: Float32Array | Float64Array;
}

/** What a solver works on instead of the grid, for views to draw over the fields. Positions are x, y, z in the box. */
export interface Overlays {
  /** Six numbers for each edge: its two ends. */
  readonly mesh?: Field['data'];
  /** Three numbers for each. */
  readonly particles?: Field['data'];
}

/** The kinds of cell, by VTK's numbers. Their corners come in VTK's order too. */
export const CELL_TYPES = { vertex: 1, triangle: 5, hexahedron: 12, wedge: 13 } as const;

/** The solver's own points and its values there, which the grid's fields only sample. */
export interface Unstructured {
  /** Three numbers for each. */
  readonly points: Field['data'];
  /** For each cell, one of `CELL_TYPES` and then the indices of its corners. Particles have none. */
  readonly cells?: Field['data'];
  /** A value for each point. Exports derive the director, the order and the biaxiality from `q`. */
  readonly fields: Readonly<Record<string, Field>>;
}

/**
 * The state at one time. Views and analyses know these fields by name: `director` (unit length in the fluid, zero in
 * solids and where it has melted), `velocity`, `pressure`, `order` and `solid` (0 in the fluid, else the part's number; absent without solids).
 */
export interface Frame {
  readonly time: number;
  readonly grid: Grid;
  readonly fields: Readonly<Record<string, Field>>;
  /** Series that the solver itself measures, such as its discrete energy. */
  readonly values: Readonly<Record<string, number>>;
  /**
   * Where walls lie between cells: sums of the velocity miss these cells' times these weights, and the count of fluid
   * cells misses this volume. Only the analysis needs it, so it is not stored.
   */
  readonly cutFlow?: { readonly cells: Int32Array; readonly weights: Float32Array; readonly volume: number };
  readonly overlays?: Overlays;
  readonly unstructured?: Unstructured;
  /** In a stored frame, the fields that were computed but not kept. */
  readonly omitted?: readonly string[];
}

/** A soliton as seen in the mid-plane. SI, angles in radians. */
export interface Soliton {
  /** Stays with the soliton from its birth to its death. */
  readonly id: number;
  readonly charge: number;
  readonly radius: number;
  readonly position: Vec3;
  /** Since its birth, unwrapped across periodic faces. */
  readonly displacement: Vec3;
  /** Long over short axis. */
  readonly elongation: number;
  readonly speed: number;
  /** From the direction of the drive to that of the motion, anticlockwise about +z. */
  readonly hallAngle: number;
}

export interface PointDefect {
  readonly position: Vec3;
  readonly charge: number;
}

/** A disclination line. Its points lie in the box, about a cell apart, so a longer step crosses a periodic face. */
export interface DefectLine {
  readonly points: readonly Vec3[];
  readonly closed: boolean;
  readonly length: number;
}

/** A quantity along a line. */
export interface Profile {
  readonly name: string;
  readonly unit: string;
  readonly distance: readonly number[];
  readonly values: readonly number[];
}

export interface Analysis {
  readonly time: number;
  /** Every series, those of `Frame.values` included. */
  readonly values: Readonly<Record<string, number>>;
  /** Series that exist only in this scenario, such as probes, and so are not among the model's quantities. */
  readonly extraQuantities: readonly Quantity[];
  readonly solitons: readonly Soliton[];
  readonly defects: readonly PointDefect[];
  readonly lines?: readonly DefectLine[];
  readonly profiles: readonly Profile[];
  /** The model's own keys of summary.json, such as `energy`, `flow` and `solitons`. */
  readonly summary: Readonly<Record<string, Json>>;
}

/** Turns the frames of one run, in order, into numbers. It has a memory, since solitons are tracked. */
export interface Analyser {
  analyse(frame: Frame): Analysis;
  save(): Json;
}

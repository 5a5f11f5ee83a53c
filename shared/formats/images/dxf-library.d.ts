/** The part of the package that is used. It has no types of its own. */
declare module 'dxf' {
  export interface Entity {
    readonly type: string;
    readonly layer?: string;
    readonly visible?: boolean;
    readonly paperSpace?: number;
    readonly block?: string;
    readonly rowCount?: number;
    readonly columnCount?: number;
    readonly startAngle?: number;
    readonly endAngle?: number;
    readonly degree?: number;
    readonly vertices?: readonly unknown[];
    readonly knots?: readonly number[];
  }

  export interface Drawing {
    readonly header: { readonly insUnits?: number };
    readonly entities: readonly Entity[];
    readonly blocks: readonly { readonly name: string; readonly entities?: readonly Entity[] }[];
    readonly tables: { readonly layers: Record<string, { readonly colorNumber?: number; readonly flags?: number }> };
  }

  export function parseString(text: string): Drawing;
  export function toPolylines(drawing: Drawing): { polylines: { vertices: [number, number][] }[] };
}

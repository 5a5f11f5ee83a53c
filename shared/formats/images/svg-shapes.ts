import svgpath from 'svgpath';
import { malformed } from '../samples';
import type { Point } from './canvas';

const CURVE_PIECES = 24;
const JOINT_PIECES = 24;
const MITRE_LIMIT = 4;
/** In user units, which are CSS pixels. */
const LENGTH_UNITS = new Map(Object.entries({ '': 1, px: 1, pt: 4 / 3, pc: 16, in: 96, mm: 96 / 25.4, cm: 96 / 2.54 }));

export type Attributes = Readonly<Record<string, string | undefined>>;

/** A length in user units. A percentage is of `whole`. */
export function lengthOf(text: string | undefined, whole = 0): number | undefined {
  const [, digits, unit] = /^\s*([-+.\d]+(?:e[-+]?\d+)?)\s*([a-z%]*)\s*$/i.exec(text?.slice(0, 60) ?? '') ?? [];
  const factor = unit === '%' ? whole / 100 : LENGTH_UNITS.get(unit);
  return factor === undefined ? undefined : Number(digits) * factor;
}

/** The path that draws a basic shape, or undefined for another element. `page` is what percentages are of. */
export function pathOf(name: string, attributes: Attributes, page: Point): string | undefined {
  const read = (key: string): number | undefined => lengthOf(attributes[key], page[Number(/y|height/.test(key))]);
  const [x, y, width, height, cx, cy, r] = ['x', 'y', 'width', 'height', 'cx', 'cy', 'r'].map((key) => read(key) ?? 0);
  const [rx, ry] = [read('rx') ?? read('ry') ?? r, read('ry') ?? read('rx') ?? r];
  if (name === 'path') return attributes.d ?? '';
  if (name === 'line') return `M${['x1', 'y1', 'x2', 'y2'].map((key) => read(key) ?? 0).join(' ')}`;
  if (name === 'polyline' || name === 'polygon')
    return attributes.points?.trim() ? `M${attributes.points}${name === 'polygon' ? 'Z' : ''}` : '';
  if (name === 'circle' || name === 'ellipse') {
    return `M${cx - rx} ${cy}a${rx} ${ry} 0 0 0 ${2 * rx} 0a${rx} ${ry} 0 0 0 ${-2 * rx} 0Z`;
  }
  if (name !== 'rect') return undefined;
  const [a, b] = [Math.min(rx, width / 2), Math.min(ry, height / 2)];
  const corner = (dx: number, dy: number): string => (a > 0 && b > 0 ? `a${a} ${b} 0 0 1 ${dx} ${dy}` : `l${dx} ${dy}`);
  return `M${x + a} ${y}h${width - 2 * a}${corner(a, b)}v${height - 2 * b}${corner(-a, b)}h${2 * a - width}${corner(-a, -b)}v${2 * b - height}${corner(a, -b)}Z`;
}

function bezierAt(controls: readonly Point[], t: number): Point {
  if (controls.length === 1) return controls[0];
  const between = controls
    .slice(1)
    .map(([x, y], at): Point => [t * x + (1 - t) * controls[at][0], t * y + (1 - t) * controls[at][1]]);
  return bezierAt(between, t);
}

/** The subpaths as lines of points. A closed one ends where it starts. */
export function flatten(data: string): Point[][] {
  const path = svgpath(data);
  if (path.err) throw malformed(`A path of the drawing is broken (${path.err.slice(0, 80)}).`);
  const lines: Point[][] = [];
  path
    .abs()
    .unshort()
    .unarc()
    .iterate(([command, ...numbers], _, x, y) => {
      const points = Array.from(
        { length: numbers.length >> 1 },
        (_, at): Point => [numbers[2 * at] ?? 0, numbers[2 * at + 1] ?? 0],
      );
      if (command === 'M') return void lines.push(points);
      const line = lines[lines.length - 1];
      if (command === 'H') line.push([numbers[0] ?? x, y]);
      else if (command === 'V') line.push([x, numbers[0] ?? y]);
      else if (command === 'L') line.push(points[0]);
      else if (points.length === 0) line.push(line[0]);
      else
        for (let piece = 1; piece <= CURVE_PIECES; piece++)
          line.push(bezierAt([[x, y], ...points], piece / CURVE_PIECES));
    });
  return lines.filter(({ length }) => length > 1);
}

/** The map that a list of transforms stands for. */
export function transformOf(list: string): (point: Point) => Point {
  const [[origin, alongX, alongY]] = flatten(svgpath('M0 0L1 0L0 1').transform(list).toString());
  const part = ([x, y]: Point, axis: number): number =>
    origin[axis] + x * (alongX[axis] - origin[axis]) + y * (alongY[axis] - origin[axis]);
  return (point) => [part(point, 0), part(point, 1)];
}

export interface Pen {
  readonly width: number;
  readonly cap: string;
  readonly join: string;
}

/** Convex outlines, all wound the same way, whose union is the stroke of a line. */
export function strokeOf(line: readonly Point[], { width, cap, join }: Pen): Point[][] {
  const points = line.filter(([x, y], at) => at === 0 || x !== line[at - 1][0] || y !== line[at - 1][1]);
  const closed = points.length > 2 && String(points[0]) === String(points.at(-1));
  const angles = points.slice(1).map(([x, y], at) => Math.atan2(y - points[at][1], x - points[at][0]));
  const from = ([x, y]: Point, angle: number, reach = 1): Point => [
    x + (reach * width * Math.cos(angle)) / 2,
    y + (reach * width * Math.sin(angle)) / 2,
  ];
  const disc = (centre: Point): Point[] =>
    Array.from({ length: JOINT_PIECES }, (_, at) => from(centre, (2 * Math.PI * at) / JOINT_PIECES));
  const band = (a: Point, b: Point, angle: number): Point[] => [
    from(a, angle - Math.PI / 2),
    from(b, angle - Math.PI / 2),
    from(b, angle + Math.PI / 2),
    from(a, angle + Math.PI / 2),
  ];
  const joint = (at: Point, before: number, after: number): Point[] => {
    if (join === 'round') return disc(at);
    const turn = Math.atan2(Math.sin(after - before), Math.cos(after - before));
    const outward = before - (Math.sign(turn) * Math.PI) / 2;
    const reach = 1 / Math.cos(turn / 2);
    const tip = join !== 'bevel' && reach <= MITRE_LIMIT ? [from(at, outward + turn / 2, reach)] : [];
    const wedge = [at, from(at, outward), ...tip, from(at, outward + turn)];
    return turn > 0 ? wedge : wedge.reverse();
  };
  const end = (at: Point, angle: number): Point[] =>
    cap === 'round' ? disc(at) : cap === 'square' ? band(at, from(at, angle), angle) : [];
  if (angles.length === 0) return [end(points[0], 0)];
  const [firstAngle, lastAngle] = [angles[0], angles[angles.length - 1]];
  return [
    ...angles.map((angle, at) => band(points[at], points[at + 1], angle)),
    ...angles.slice(1).map((angle, at) => joint(points[at + 1], angles[at], angle)),
    ...(closed
      ? [joint(points[0], lastAngle, firstAngle)]
      : [end(points[0], firstAngle + Math.PI), end(points[angles.length], lastAngle)]),
  ];
}

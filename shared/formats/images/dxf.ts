/// <reference path="./dxf-library.d.ts" />
import { type Drawing, type Entity, parseString, toPolylines } from 'dxf';
import { InputError } from '../../core/errors';
import { formatNumber } from '../../core/numbers';
import { malformed } from '../samples';
import type { Point } from './canvas';
import { Canvas, tooIntricate } from './canvas';
import type { Picture } from './picture';

const OUTLINE_TYPES = ['LINE', 'LWPOLYLINE', 'POLYLINE', 'CIRCLE', 'ARC', 'ELLIPSE', 'SPLINE', 'INSERT'];
const MOST_ENTITIES = 20_000;
const MOST_POINTS = 2e6;
const DEEPEST_BLOCK = 16;
const HIGHEST_DEGREE = 20;
/** Ends that lie closer than this share of the drawing's size are joined. */
const GAP = 1e-5;
/** By the value of $INSUNITS. */
const UNITS = new Map(Object.entries({ 1: 'in', 4: 'mm', 5: 'cm', 6: 'm', 12: 'nm', 13: 'µm' }));

/** The drawing with only the outlines that are shown. `skipped` gathers the types of all else that is. */
function shownOutlines(drawing: Drawing, skipped: Set<string>): Drawing {
  const isOutline = ({
    type,
    layer = '',
    visible,
    paperSpace,
    startAngle = 0,
    endAngle = 0,
    degree = 1,
  }: Entity): boolean => {
    const { colorNumber = 0, flags = 0 } = drawing.tables.layers[layer] ?? {};
    // A layer that is off has a negative colour, and one that is frozen has the first flag.
    if (visible === false || paperSpace || colorNumber < 0 || flags & 1) return false;
    const isSound = Math.max(Math.abs(startAngle), Math.abs(endAngle)) <= 4 * Math.PI && degree <= HIGHEST_DEGREE;
    if (!isSound) throw malformed(`An entity of the type ${type} has impossible values.`);
    if (!OUTLINE_TYPES.includes(type)) skipped.add(type);
    return OUTLINE_TYPES.includes(type);
  };
  const blocks = new Map(drawing.blocks.map((block) => [block.name, block]));
  const used = new Map<string, Drawing['blocks'][number]>();
  let entityCount = 0;
  let pointCount = 0;
  // The library expands blocks without a limit, so their copies are counted first.
  const visit = (entities: readonly Entity[], copies: number, depth: number): Entity[] => {
    const kept = entities.filter(isOutline);
    for (const { type, block: name = '', rowCount = 1, columnCount = 1, vertices, knots } of kept) {
      const count = copies * Math.max(1, rowCount) * Math.max(1, columnCount);
      entityCount += count;
      pointCount += count * ((vertices?.length ?? 0) + 25 * (knots?.length ?? 0));
      if (!(entityCount <= MOST_ENTITIES && pointCount <= MOST_POINTS && depth <= DEEPEST_BLOCK)) throw tooIntricate();
      if (type !== 'INSERT') continue;
      const block = blocks.get(name);
      if (!block) throw malformed(`The drawing lacks the block "${name.slice(0, 40)}" that it uses.`);
      used.set(name, { ...block, entities: visit(block.entities ?? [], count, depth + 1) });
    }
    return kept;
  };
  const entities = visit(drawing.entities, 1, 0);
  return { ...drawing, entities, blocks: [...used.values()] };
}

/** Joins lines end to end into closed outlines, and counts the chains that stay open. */
function joinOutlines(lines: readonly Point[][], gap: number): { closed: Point[][]; open: number } {
  const meet = (a: Point, b: Point): boolean => Math.abs(a[0] - b[0]) <= gap && Math.abs(a[1] - b[1]) <= gap;
  const isClosed = (line: Point[]): boolean => line.length > 2 && meet(line[0], line[line.length - 1]);
  const closed = lines.filter(isClosed);
  const loose = lines.filter((line) => !isClosed(line));
  let open = 0;
  for (let chain = loose.pop(); chain; chain = loose.pop()) {
    while (!isClosed(chain)) {
      const end = chain[chain.length - 1];
      const next = loose.findLastIndex((line) => meet(line[0], end) || meet(line[line.length - 1], end));
      if (next < 0) break;
      const [line] = loose.splice(next, 1);
      for (const point of (meet(line[0], end) ? line : line.toReversed()).slice(1)) chain.push(point);
    }
    if (isClosed(chain)) closed.push(chain);
    else open++;
  }
  return { closed, open };
}

function boundsOf(lines: readonly Point[][]): { corner: Point; size: Point } {
  const points = lines.flat();
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => [
    points.reduce((least, point) => Math.min(least, point[axis]), Infinity),
    points.reduce((most, point) => Math.max(most, point[axis]), -Infinity),
  ]);
  return { corner: [left, top], size: [right - left, bottom - top] };
}

function linesOf(text: string, skipped: Set<string>): { lines: Point[][]; unit?: string } {
  try {
    const drawing = parseString(text.trimStart());
    const { polylines } = toPolylines(shownOutlines(drawing, skipped));
    // A picture's rows run from the top, against y.
    const lines = polylines.map(({ vertices }) => vertices.map(([x, y]): Point => [x, -y]));
    return { lines: lines.filter(({ length }) => length > 1), unit: UNITS.get(String(drawing.header.insUnits)) };
  } catch (error) {
    throw error instanceof InputError ? error : malformed('The DXF drawing cannot be read.');
  }
}

/** A text DXF, black inside its closed outlines and white in their holes, cropped to them. */
export function readDxf(text: string): Picture {
  if (!/^\s*EOF\s*$/m.test(text.slice(-200))) throw malformed('The DXF drawing is cut short.');
  const skipped = new Set<string>();
  const { lines, unit = 'units' } = linesOf(text, skipped);
  const { closed, open } = joinOutlines(lines, GAP * Math.max(...boundsOf(lines).size));
  if (closed.length === 0) {
    throw InputError.at(
      '',
      'This DXF drawing has no closed outline to make a mask of. Draw or join one, and save it again.',
    );
  }
  const { corner, size } = boundsOf(closed);
  const canvas = new Canvas(corner, size);
  canvas.fill(closed, 'evenodd');
  return canvas.picture([
    `The outlines span ${size.map((side) => formatNumber(side, 4)).join(' × ')} ${unit}, which is taken as the whole mask. Their inside is solid unless the mask is inverted.`,
    ...(open > 0 ? [`${open} lines do not close, and are left out. Join their ends.`] : []),
    ...(skipped.size > 0 ? [`Left out, as they are not outlines: ${[...skipped].join(', ')}.`] : []),
  ]);
}

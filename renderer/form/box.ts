import type { Json } from '../../shared/core/frame';
import { AXES, type Axis, type Vec3, vec3 } from '../../shared/core/vector';
import { cellsAcross } from '../../shared/scenario/base';
import { type KeyPath, type ScenarioDocument, valueAt, withValue } from '../../shared/scenario/document';
import { isReducedDocument } from '../../shared/scenario/reduced';
import { siValue, unitFactor } from '../../shared/scenario/units';
import { asList, asRecord, effective, type Place, placeAt, placesUnder, titleOf } from './schema';

/** In SI, or in the model's own units. */
export interface Box {
  readonly size: Vec3;
  readonly spacing: number;
}

const POSITIONS = ['center', 'position', 'from', 'to'];
/** These stand on the floor, so their height does not follow the middle of the box. */
const ON_THE_FLOOR = ['grating', 'blazed-grating', 'post'];
/** These reach to twice their radius. */
const WIDE_TEXTURES = ['skyrmion', 'toron', 'hopfion'];

const lengthOf = (value: Json | undefined): number => siValue(value, 'm');
const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-7 * Math.max(Math.abs(a), Math.abs(b));
const isWhole = (count: number): boolean => isSame(count, Math.round(count));
const documentOf = (root: Place): ScenarioDocument => asRecord(root.value);

/** The unit in which the box is typed. */
export function boxUnit(root: Place): string {
  return isReducedDocument(root.schema, documentOf(root))
    ? ''
    : (placeAt(root, ['grid', 'spacing'])?.schema['x-unit'] ?? '');
}

export function writtenLength(root: Place, length: number): Json {
  const unit = boxUnit(root);
  const number = Number((length / unitFactor(unit)).toPrecision(10));
  return unit === '' ? number : `${number} ${unit}`;
}

/** The box as the document gives it, or undefined while its grid is wrong. */
export function boxOf(document: ScenarioDocument): Box | undefined {
  const grid = asRecord(document.grid);
  const spacing = lengthOf(grid.spacing);
  const size = vec3((axis) =>
    grid.size ? lengthOf(asList(grid.size)[axis]) : Number(asList(grid.cells)[axis]) * spacing,
  );
  return [spacing, ...size].every((length) => length > 0 && length < Infinity) ? { size, spacing } : undefined;
}

/** The sides as they are written, whether or not they are right. */
export function writtenSize(root: Place, box: Box | undefined): readonly Json[] {
  const given = valueAt(root.value, 'grid.size');
  return given === undefined ? (box?.size ?? []).map((side) => writtenLength(root, side)) : asList(given);
}

/** An axis of one cell marks a flat problem, and stays one cell at any spacing. */
const thickAxes = ({ size, spacing }: Box): Axis[] => AXES.filter((axis) => cellsAcross(size, spacing)[axis] > 1);

/** The spacings that fit every side a whole number of times, coarsest first, from about 4 cells across to 4 times finer. */
export function fittingSpacings(box: Box): number[] {
  const sides = thickAxes(box).map((axis) => box.size[axis]);
  if (sides.length === 0) return [];
  const least = Math.min(...sides);
  const now = Math.round(least / box.spacing);
  const spacings: number[] = [];
  for (let cells = Math.min(4, now); cells <= Math.max(64, Math.min(4 * now, 1024)); cells++) {
    if (sides.every((side) => isWhole((side * cells) / least))) spacings.push(least / cells);
  }
  return spacings;
}

/** Writes out the defaults that are counted in cells, so that they keep their size at another spacing. */
function withDefaultsPinned(root: Place, { size, spacing }: Box): ScenarioDocument {
  let document = documentOf(root);
  const pin = (path: KeyPath, value: Json): void => {
    if (valueAt(document, path) === undefined) document = withValue(document, path, value);
  };
  const channel = asRecord(valueAt(document, 'geometry.channel'));
  if (channel.kind === 'capillary') {
    const across = AXES.filter((axis) => 'xyz'[axis] !== (channel.axis ?? 'x')).map((axis) => size[axis]);
    pin(['geometry', 'channel', 'radius'], writtenLength(root, Math.min(...across) / 2 - spacing));
  }
  if (channel.kind === 'constriction')
    pin(['geometry', 'channel', 'width'], writtenLength(root, size[1] - 2 * spacing));
  for (const [index, obstacle] of asList(valueAt(document, 'geometry.obstacles')).entries()) {
    const path = ['geometry', 'obstacles', index];
    const amplitude = placeAt(root, [...path, 'amplitude']);
    const foot =
      asRecord(obstacle).kind === 'post' ? 3 * spacing : amplitude && lengthOf(effective(amplitude)) + spacing;
    if (foot)
      pin(
        [...path, 'center'],
        [size[0] / 2, size[1] / 2, foot].map((length) => writtenLength(root, length)),
      );
  }
  return document;
}

function positionsIn(root: Place): Place[] {
  return placesUnder(root).filter(
    ({ path, schema, value }) => POSITIONS.includes(String(path.at(-1))) && schema.prefixItems && Array.isArray(value),
  );
}

/** Carries what lies in the box into one of another size. It keeps its offset from the middle, or stays on its face. */
function carried(root: Place, start: ScenarioDocument, from: Vec3, to: Vec3): ScenarioDocument {
  let document = start;
  for (const { path, value } of positionsIn(root)) {
    const stands = ON_THE_FLOOR.includes(String(valueAt(start, [...path.slice(0, -1), 'kind'])));
    for (const axis of AXES) {
      const at = lengthOf(asList(value)[axis]);
      if (isSame(from[axis], to[axis]) || !at || (stands && axis === 2)) continue;
      const moved = isSame(at, from[axis]) ? to[axis] : at + (to[axis] - from[axis]) / 2;
      document = withValue(document, [...path, axis], writtenLength(root, moved));
    }
  }
  for (const [key, axis] of [
    ['width', 1],
    ['height', 2],
  ] as const) {
    const path = ['geometry', 'channel', key];
    if (isSame(lengthOf(valueAt(start, path)), from[axis]))
      document = withValue(document, path, writtenLength(root, to[axis]));
  }
  return document;
}

/** How far a thing reaches from its centre along each axis. It is 0 where it follows the box. */
function reachOf(thing: Place): Vec3 {
  const { kind, axis: tube = 'x', array } = asRecord(thing.value);
  const given = (key: string): Json | undefined => {
    const place = placeAt(thing, [key]);
    return place && effective(place);
  };
  const radius = (lengthOf(given('radius')) || 0) * (WIDE_TEXTURES.includes(String(kind)) ? 2 : 1);
  const isRound = kind === 'sphere' || kind === 'heliknoton';
  return vec3((axis) => {
    const { count = [2, 2, 1], spacing } = asRecord(array);
    const spread = ((Number(asList(count)[axis]) - 1) * lengthOf(asList(spacing)[axis])) / 2 || 0;
    const round = kind === 'capillary' ? 'xyz'[axis] !== tube : isRound || axis < 2;
    const side =
      axis === 2
        ? ON_THE_FLOOR.includes(String(kind))
          ? 0
          : given('height')
        : thing.path[1] === 'channel' && axis === 1
          ? given('width')
          : 0;
    return (
      spread + Math.max(round ? radius : 0, lengthOf(side) / 2 || 0, lengthOf(asList(given('size'))[axis]) / 2 || 0)
    );
  });
}

/** The things that do not lie wholly in a box of this size, each with the axis along which it does not. */
function overhangs(root: Place, size: Vec3): Map<string, string> {
  const found = new Map<string, string>();
  for (const thing of placesUnder(root)) {
    for (const key of POSITIONS) {
      const position = placeAt(thing, [key]);
      if (!position?.schema.prefixItems) continue;
      const reach = reachOf(thing);
      for (const axis of AXES) {
        const at = position.value === undefined ? size[axis] / 2 : lengthOf(asList(position.value)[axis]);
        const beyond = Math.max(reach[axis] - at, at + reach[axis] - size[axis]);
        if (beyond > 1e-7 * size[axis]) found.set(`${thing.path} ${axis}`, titleOf(thing));
      }
    }
  }
  return found;
}

export interface Resized {
  readonly document: ScenarioDocument;
  /** The names of the things that fitted into the box, and no longer do. */
  readonly cut: readonly string[];
}

/** The document with a box of the written size. The spacing moves a little if that makes every side whole cells. */
export function resized(root: Place, before: Box | undefined, size: readonly Json[]): Resized {
  const grid = { size, spacing: valueAt(root.value, 'grid.spacing') ?? null };
  const plain = withValue(documentOf(root), 'grid', grid);
  const after = boxOf(plain);
  if (!before || !after) return { document: plain, cut: [] };
  const miss = (spacing: number): number => Math.abs(Math.log(spacing / after.spacing));
  const [nearest] = fittingSpacings(after).sort((a, b) => miss(a) - miss(b));
  const respaces =
    nearest && !isSame(nearest, after.spacing) && miss(nearest) < Math.log(1.3) && thickAxes(after).length === 3;
  const spaced = respaces ? withValue(plain, 'grid.spacing', writtenLength(root, nearest)) : plain;
  const document = carried(root, spaced, before.size, after.size);
  const known = overhangs(root, before.size);
  const cut = [...overhangs({ ...root, value: document }, after.size)].filter(([key]) => !known.has(key));
  return { document, cut: [...new Set(cut.map(([, name]) => name))] };
}

/** The document with the same box and the same things in it, at the written spacing. */
export function refined(root: Place, before: Box | undefined, spacing: Json): ScenarioDocument {
  const length = lengthOf(spacing);
  if (!before) return withValue(documentOf(root), 'grid.spacing', spacing);
  const thick = thickAxes(before);
  const to = vec3((axis) => (thick.includes(axis) || !(length > 0) ? before.size[axis] : length));
  const size = writtenSize(root, before).map((side, axis) => (to[axis] === before.size[axis] ? side : spacing));
  return withValue(carried(root, withDefaultsPinned(root, before), before.size, to), 'grid', { size, spacing });
}

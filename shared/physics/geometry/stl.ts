import { viewOf } from '../../core/bytes';
import { InputError } from '../../core/errors';
import { decodeText, lineAt } from '../../core/text';
import { type Vec3, vec3 } from '../../core/vector';

export const MAX_TRIANGLES = 2_000_000;
export const MAX_STL_BYTES = 256 * 2 ** 20;
const HEADER_BYTES = 84;
const FACET_BYTES = 50;

export interface StlMesh {
  readonly encoding: 'ascii' | 'binary';
  readonly triangles: number;
  /** Nine numbers a triangle, in the file's own unit. */
  readonly vertices: Float32Array;
  /** Whether every edge is shared by an even number of triangles, so that the mesh has an inside. */
  readonly closed: boolean;
  readonly openEdges: number;
}

type Refuse = (message: string) => never;

const TOO_MANY = `The mesh has more than ${MAX_TRIANGLES} triangles. Export it more coarsely.`;

function readBinary(view: DataView, count: number, refuse: Refuse): Float32Array {
  if (count > MAX_TRIANGLES) refuse(TOO_MANY);
  const vertices = new Float32Array(9 * count);
  for (let index = 0; index < vertices.length; index++) {
    const facet = Math.floor(index / 9);
    // Each facet opens with a normal, which writers often leave zero or wrong.
    vertices[index] = view.getFloat32(HEADER_BYTES + FACET_BYTES * facet + 12 + 4 * (index % 9), true);
    if (!Number.isFinite(vertices[index])) {
      refuse(`Triangle ${facet + 1} has a coordinate that is not a number. Export the mesh again.`);
    }
  }
  return vertices;
}

const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][+-]?\d+)?$/i;

function readAscii(text: string, refuse: Refuse): Float32Array {
  const refuseAt = (offset: number, message: string): never =>
    refuse(`Line ${lineAt(text, offset)}: ${message} Repair it, or export the mesh again.`);
  const coordinates: number[] = [];
  const words = text.matchAll(/\S+/g);
  let corners = 0;
  let state: 'name' | 'facet' | 'between' | 'ended' = 'ended';
  let previous = '';
  for (const { 0: typed, index } of words) {
    const word = typed.toLowerCase();
    if (state !== 'facet') {
      // A solid's name is free text, so only the pair "facet normal" or "outer loop" ends it.
      if ((previous === 'facet' && word === 'normal') || (previous === 'outer' && word === 'loop')) state = 'facet';
      else if (word === 'endsolid') state = 'ended';
      else if (word === 'solid') state = 'name';
      else if (state === 'between' && word === 'vertex') refuseAt(index, 'a vertex lies outside any facet.');
    } else if (word === 'vertex') {
      for (let axis = 0; axis < 3; axis++) {
        const digits: string = words.next().value?.[0] ?? '';
        const value = NUMBER.test(digits) ? Math.fround(Number(digits.replace(',', '.').replace(/d/i, 'e'))) : NaN;
        if (!Number.isFinite(value)) refuseAt(index, 'a vertex needs three finite numbers.');
        coordinates.push(value);
      }
      if (coordinates.length > 9 * MAX_TRIANGLES) refuse(TOO_MANY);
      corners++;
    } else if (word === 'endfacet') {
      if (corners !== 3) refuseAt(index, `a facet has ${corners} vertices instead of 3.`);
      corners = 0;
      state = 'between';
    } else if (corners > 0 && word !== 'endloop') {
      refuseAt(index, `"${typed.slice(0, 20)}" follows a vertex, where "vertex" or "endloop" belongs.`);
    }
    previous = word;
  }
  if (state === 'facet') refuseAt(text.length, 'the file ends inside a facet.');
  return Float32Array.from(coordinates);
}

/** A binary header may also open with "solid", but zero bytes follow it. */
function looksLikeText(bytes: Uint8Array): boolean {
  const opening = decodeText(bytes.subarray(0, 400));
  return /^\s*solid/i.test(opening) && !opening.includes('\0');
}

/** Counts edges with an odd number of triangles. Vertices within a millionth of the mesh's size are one. */
function countOpenEdges(vertices: Float32Array): number {
  const { size } = boundsOf(vertices);
  const tolerance = Math.max(...size) * 1e-6 || 1;
  const ids = new Map<string, number>();
  const idOf = (at: number): number => {
    const key = `${Math.round(vertices[at] / tolerance)},${Math.round(vertices[at + 1] / tolerance)},${Math.round(vertices[at + 2] / tolerance)}`;
    if (!ids.has(key)) ids.set(key, ids.size);
    return ids.get(key) ?? 0;
  };
  const open = new Set<number>();
  const toggle = (a: number, b: number): void => {
    const edge = Math.min(a, b) * 3 * MAX_TRIANGLES + Math.max(a, b);
    if (a !== b && !open.delete(edge)) open.add(edge);
  };
  for (let at = 0; at < vertices.length; at += 9) {
    const a = idOf(at);
    const b = idOf(at + 3);
    const c = idOf(at + 6);
    toggle(a, b);
    toggle(b, c);
    toggle(c, a);
  }
  return open.size;
}

export function boundsOf(vertices: ArrayLike<number>): { middle: Vec3; size: Vec3 } {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (let index = 0; index < vertices.length; index++) {
    low[index % 3] = Math.min(low[index % 3], vertices[index]);
    high[index % 3] = Math.max(high[index % 3], vertices[index]);
  }
  return { middle: vec3((axis) => (low[axis] + high[axis]) / 2), size: vec3((axis) => high[axis] - low[axis]) };
}

/** Refuses a binary mesh of too many triangles from the first 84 bytes of its file, and the file's size. */
export function checkStlHeader(opening: Uint8Array, size: number, path: string): void {
  const count = opening.length < HEADER_BYTES ? 0 : viewOf(opening).getUint32(80, true);
  if (count > MAX_TRIANGLES && size === HEADER_BYTES + FACET_BYTES * count) throw InputError.at(path, TOO_MANY);
}

/** Reads an ASCII or binary STL. `path` names the file or its key in errors. */
export function readStl(bytes: Uint8Array, path: string): StlMesh {
  const refuse: Refuse = (message) => {
    throw InputError.at(path, message);
  };
  if (bytes.length > MAX_STL_BYTES)
    refuse(`The file is larger than ${MAX_STL_BYTES / 2 ** 20} MiB. Export it more coarsely.`);
  if (bytes.length === 0) refuse('The file is empty. Export the mesh again.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const declared = bytes.length < HEADER_BYTES ? undefined : view.getUint32(80, true);
  const spare = declared === undefined ? -1 : bytes.length - HEADER_BYTES - FACET_BYTES * declared;
  const text = spare !== 0 && looksLikeText(bytes) ? decodeText(bytes) : undefined;
  if (text === undefined && (spare < 0 || spare >= FACET_BYTES)) {
    refuse(
      `This is not a whole STL file: it is not text that opens with "solid", and its ${bytes.length} bytes do not ` +
        'match the triangle count of a binary one. Export the mesh again as STL.',
    );
  }
  const vertices = text === undefined ? readBinary(view, declared ?? 0, refuse) : readAscii(text, refuse);
  if (vertices.length === 0) refuse('The mesh has no triangles. Export it again with the body selected.');
  const openEdges = countOpenEdges(vertices);
  const encoding = text === undefined ? 'binary' : 'ascii';
  return { encoding, triangles: vertices.length / 9, vertices, closed: openEdges === 0, openEdges };
}

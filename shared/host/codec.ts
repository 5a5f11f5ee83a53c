/**
 * The wire format of host calls: a 32-bit length, a JSON header, then the raw bytes of each typed array on an 8-byte
 * boundary. Unlike plain JSON it keeps NaN and the infinities, which measured series contain.
 */
const ARRAY_TYPES = { Uint8Array, Float32Array, Float64Array } as const;
type ArrayType = keyof typeof ARRAY_TYPES;
type NumberArray = Uint8Array | Float32Array | Float64Array;
type Key = string | number;

/** What JSON cannot hold is listed beside the value by its path, so no key of the value itself is reserved. */
type Extra = { path: Key[]; number: string } | { path: Key[]; type: ArrayType; bytes: number };

const aligned = (offset: number): number => Math.ceil(offset / 8) * 8;

function arrayTypeOf(value: unknown): ArrayType | undefined {
  return (Object.keys(ARRAY_TYPES) as ArrayType[]).find((type) => value instanceof ARRAY_TYPES[type]);
}

export function encode(value: unknown): Uint8Array<ArrayBuffer> {
  const extras: Extra[] = [];
  const arrays: NumberArray[] = [];
  const path: Key[] = [];
  const plain = (item: unknown, key: Key): unknown => {
    path.push(key);
    let kept = item;
    const type = ArrayBuffer.isView(item) && arrayTypeOf(item);
    if (type) {
      extras.push({ path: [...path], type, bytes: (item as NumberArray).byteLength });
      arrays.push(item as NumberArray);
      kept = null;
    } else if (Array.isArray(item)) kept = item.map(plain);
    else if (typeof item === 'object' && item !== null) {
      kept = Object.fromEntries(Object.entries(item).map(([name, child]) => [name, plain(child, name)]));
    } else if (typeof item === 'number' && !Number.isFinite(item))
      extras.push({ path: [...path], number: String(item) });
    path.pop();
    return kept;
  };
  const header = new TextEncoder().encode(JSON.stringify({ value: plain(value, 'value'), extras }));
  let offset = aligned(4 + header.length);
  const bytes = new Uint8Array(arrays.reduce((size, array) => size + aligned(array.byteLength), offset));
  new DataView(bytes.buffer).setUint32(0, header.length, true);
  bytes.set(header, 4);
  for (const array of arrays) {
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), offset);
    offset += aligned(array.byteLength);
  }
  return bytes;
}

function place(root: object, path: readonly Key[], value: unknown): void {
  let holder: unknown = root;
  for (const [depth, key] of path.entries()) {
    if (typeof holder !== 'object' || holder === null || !Object.hasOwn(holder, key)) throw new Error('a bad path');
    if (depth === path.length - 1) Object.defineProperty(holder, key, { value });
    holder = (holder as Record<Key, unknown>)[key];
  }
}

/** The arrays in the result are views of `message` where its alignment allows. */
export function decode(message: Uint8Array): unknown {
  const bytes = message.byteOffset % 8 === 0 ? message : new Uint8Array(message);
  try {
    const length = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength).getUint32(0, true);
    const header: { value: unknown; extras: Extra[] } = JSON.parse(
      new TextDecoder().decode(bytes.subarray(4, 4 + length)),
    );
    let offset = aligned(4 + length);
    for (const extra of header.extras) {
      if ('number' in extra) {
        place(header, extra.path, Number(extra.number));
        continue;
      }
      if (!Object.hasOwn(ARRAY_TYPES, extra.type)) throw new Error('an unknown kind of array');
      if (!(extra.bytes >= 0 && offset + extra.bytes <= bytes.length)) throw new Error('an array past its end');
      const type = ARRAY_TYPES[extra.type];
      const buffer = bytes.buffer as ArrayBuffer;
      place(header, extra.path, new type(buffer, bytes.byteOffset + offset, extra.bytes / type.BYTES_PER_ELEMENT));
      offset += aligned(extra.bytes);
    }
    return header.value;
  } catch (cause) {
    throw new Error('The message is damaged.', { cause });
  }
}

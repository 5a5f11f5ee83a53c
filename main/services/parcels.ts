import { randomUUID } from 'node:crypto';
import { decode, encode } from '../../shared/host/codec';
import { PARCEL_CALLS, type ParcelNotice, PIECE_BYTES } from '../../shared/host/parcels';
import type { Dispatch } from './dispatch';

/** A page that is reloaded leaves its parcels behind. */
const ABANDONED_MS = 60_000;

/** Lets `dispatch` take and give messages of any length. */
export function withParcels(dispatch: Dispatch): Dispatch {
  const held = new Map<string, { readonly bytes: Uint8Array; readonly timer: NodeJS.Timeout }>();

  function hold(id: string, bytes: Uint8Array): void {
    held.set(id, { bytes, timer: setTimeout(() => held.delete(id), ABANDONED_MS).unref() });
  }

  function find(id: string): Uint8Array {
    const parcel = held.get(id);
    if (!parcel) throw new Error('A transfer was held up for too long. Try again.');
    parcel.timer.refresh();
    return parcel.bytes;
  }

  function take(id: string): Uint8Array {
    const bytes = find(id);
    clearTimeout(held.get(id)?.timer);
    held.delete(id);
    return bytes;
  }

  async function call(name: unknown, message: unknown): Promise<Uint8Array> {
    const reply = await dispatch(name, message);
    if (reply.length <= PIECE_BYTES) return reply;
    const notice: ParcelNotice = { parcel: { id: randomUUID(), size: reply.length } };
    hold(notice.parcel.id, reply);
    return encode(notice);
  }

  async function answer(name: unknown, message: unknown): Promise<Uint8Array> {
    if (name === 'parcel.put') {
      const { id, size, offset, bytes } = PARCEL_CALLS.put.parse(decode(message as Uint8Array));
      if (offset === 0) hold(id, new Uint8Array(size));
      find(id).set(bytes, offset);
      return encode({ result: null });
    }
    if (name === 'parcel.get') {
      const { id, offset } = PARCEL_CALLS.get.parse(decode(message as Uint8Array));
      const end = offset + PIECE_BYTES;
      return encode({ result: (end < find(id).length ? find(id) : take(id)).subarray(offset, end) });
    }
    if (name !== 'parcel.call') return call(name, message);
    const request = PARCEL_CALLS.call.parse(decode(message as Uint8Array));
    return call(request.name, take(request.id));
  }

  return (name, message) => answer(name, message).catch((error: Error) => encode({ failure: error.message }));
}

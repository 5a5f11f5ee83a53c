import { z } from 'zod';

/**
 * A checkpoint can be hundreds of megabytes, more than a browser's request or one IPC message takes safely. A message
 * longer than this therefore travels as a parcel: piece by piece, under an id.
 */
export const PIECE_BYTES = 2 ** 24;
export const MAX_PARCEL_BYTES = 2e9;

const place = { id: z.uuid(), offset: z.int().min(0) };

export const PARCEL_CALLS = {
  put: z.strictObject({
    ...place,
    size: z.int().min(0).max(MAX_PARCEL_BYTES),
    bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array),
  }),
  /** Makes a call whose message is the parcel. */
  call: z.strictObject({ id: place.id, name: z.string().max(100) }),
  get: z.strictObject(place),
} as const;

/** Stands in for a reply that is to be fetched in pieces. */
export interface ParcelNotice {
  readonly parcel: { readonly id: string; readonly size: number };
}

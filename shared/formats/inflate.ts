import { Inflate } from 'fflate';
import { joinBytes } from '../core/bytes';
/** Neither deflate nor LZ4 can expand data by more than this. */
export const GREATEST_EXPANSION = 1040;

/** What the first kilobyte of deflated data expands to: enough for a header, and at most a megabyte. */
export function inflatedOpening(deflated: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  try {
    new Inflate((part) => parts.push(part.slice())).push(deflated.subarray(0, 1024));
  } catch {
    // Whoever unpacks the whole will report the damage.
  }
  return joinBytes(parts);
}

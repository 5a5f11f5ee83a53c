import { joinBytes } from '../../core/bytes';
import { asUtf8 } from '../../core/text';

/** open-Qmin writes a file for each rank, such as `state_x1y0z0.txt`. */
const RANK = /_x\d+y\d+z\d+\.txt$/;

export const isRankFile = (name: string): boolean => RANK.test(name);

export const isLaterRank = (name: string): boolean => RANK.test(name) && !name.endsWith('_x0y0z0.txt');

/** Those of `names` that hold the same state as `name`, itself included, in order. */
export const ranksBeside = (name: string, names: readonly string[]): string[] =>
  names.filter((other) => RANK.test(other) && other.replace(RANK, '') === name.replace(RANK, '')).sort();

export const joinRanks = (parts: readonly Uint8Array[]): Uint8Array =>
  joinBytes(parts.flatMap((part) => [asUtf8(part), Uint8Array.of(10)]).slice(0, -1));

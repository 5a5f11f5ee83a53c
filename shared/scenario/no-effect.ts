import type { KeyPath } from './document';
import { parsePath } from './document';

/** Keys that do nothing in some scenarios. */
export interface IdleKeys {
  /** `*` stands for any one key or index, as in `boundaries.*.*.velocity`. */
  readonly keys: readonly string[];
  /** Why, and what to do. */
  readonly reason: string;
}

/** For a list of rules: these keys if the condition holds, and otherwise none. */
export const idleIf = (condition: unknown, keys: readonly string[], reason: string): IdleKeys[] =>
  condition ? [{ keys, reason }] : [];

function matches(pattern: string, path: KeyPath): boolean {
  const keys = parsePath(pattern);
  return keys.length === path.length && keys.every((key, at) => key === '*' || key === path[at]);
}

/** The reason why a key has no effect, if one of the rules names it. */
export const reasonFor = (rules: readonly IdleKeys[], path: KeyPath): string | undefined =>
  rules.find(({ keys }) => keys.some((pattern) => matches(pattern, path)))?.reason;

import { InputError } from '../shared/core/errors';
import type { Check, Simulate, VerifyCase } from './case';
import { passes } from './checks';

export interface Result extends Check {
  readonly case: string;
  readonly passed: boolean;
}

/** The items whose names start with one of the prefixes; all of them if there is none. */
export function withPrefixes<Item extends { readonly name: string }>(
  items: readonly Item[],
  prefixes: readonly string[],
): Item[] {
  const matches = (item: Item, prefix: string): boolean => item.name.startsWith(prefix.toLowerCase());
  for (const prefix of prefixes) {
    if (items.some((item) => matches(item, prefix))) continue;
    const groups = new Set(items.map(({ name }) => name.split('/')[0]));
    throw InputError.at(prefix, `No name starts like this. Use one of: ${[...groups].join(', ')}.`);
  }
  return items.filter((item) => prefixes.length === 0 || prefixes.some((prefix) => matches(item, prefix)));
}

export async function runCase(verifyCase: VerifyCase, simulate: Simulate): Promise<Result[]> {
  const checks = await verifyCase.run(simulate);
  return checks.map(({ knownDifference, ...check }) => {
    const passed = passes(check);
    // A difference that has gone is no longer reported as one.
    return { case: verifyCase.name, ...check, passed, ...(!passed && knownDifference && { knownDifference }) };
  });
}

/** Whether a result makes `mesogen verify` fail. */
export const fails = ({ passed, knownDifference }: Result): boolean => !passed && knownDifference === undefined;

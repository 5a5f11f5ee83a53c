import type { Command } from 'commander';
import { InputError, RunError } from '../../shared/core/errors';
import type { Simulate, VerifyCase } from '../../verification/case';
import { allCases } from '../../verification/cases';
import { simulateOn } from '../../verification/simulate';
import { fails, type Result, runCase, withPrefixes } from '../../verification/verify';
import { nodePlatform } from '../compute/node-platform';
import { addComputeOptions, type ComputeFlags, computeOf } from './options';
import { note, print, printJson } from './terminal';

interface Flags extends ComputeFlags {
  readonly json?: boolean;
  readonly quick?: boolean;
}

const digits = (value: number, count: number): string => String(Number(Number(value).toPrecision(count)));

function describe({ passed, quantity, measured, expected, tolerance, source, knownDifference }: Result): string {
  const reference = `${digits(expected, 6)} ± ${digits(tolerance, 2)}`;
  const row = `${quantity}: ${digits(measured, 6)}  (${reference}, ${source})`;
  if (knownDifference) return `  diff  ${row}\n        Known difference: ${knownDifference}`;
  return `  ${passed ? 'pass' : 'FAIL'}  ${row}`;
}

/** A case whose run breaks down fails, and the others go on. */
async function attempt(verifyCase: VerifyCase, simulate: Simulate): Promise<Result[]> {
  try {
    return await runCase(verifyCase, simulate);
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    const quantity = `runs that ended (${error.message})`;
    return [
      { case: verifyCase.name, quantity, measured: 0, expected: 1, tolerance: 0, source: 'closed form', passed: false },
    ];
  }
}

async function verify(prefixes: string[], flags: Flags): Promise<void> {
  const named = withPrefixes(allCases, prefixes);
  const cases = named.filter(({ quick }) => quick || !flags.quick);
  if (cases.length === 0) throw InputError.at('--quick', 'None of these cases is quick. Leave the flag out.');
  const simulate = simulateOn(nodePlatform, computeOf(flags));
  const say = flags.json ? note : print;
  const results: Result[] = [];
  for (const [index, verifyCase] of cases.entries()) {
    say(`${verifyCase.name} (${index + 1} of ${cases.length})`);
    const began = performance.now();
    const found = await attempt(verifyCase, simulate);
    say([...found.map(describe), `  ${((performance.now() - began) / 1000).toFixed(1)} s`].join('\n'));
    results.push(...found);
  }
  const failed = results.filter(fails).length;
  const known = results.filter(({ knownDifference }) => knownDifference).length;
  say(`${results.length - failed - known} passed, ${failed} failed${known > 0 ? `; known differences: ${known}` : ''}`);
  if (flags.json) printJson(results);
  if (failed > 0) process.exitCode = 1;
}

export function addVerify(program: Command): void {
  addComputeOptions(program.command('verify'))
    .description('check the physics against closed forms and published numbers')
    .argument('[prefix...]', 'run only the cases whose names start like this, such as leslie/')
    .option('--quick', 'skip the cases that take more than a few seconds')
    .option('--json', 'print the results as JSON')
    .action(verify);
}

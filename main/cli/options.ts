import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ComputeOptions } from '../../shared/compute/platform';
import { InputError } from '../../shared/core/errors';
import { DEFAULT_CHECKPOINT_SECONDS } from '../../shared/run/schedule';
import { type ScenarioDocument, withValue } from '../../shared/scenario/document';
import { looseName } from '../../shared/scenario/spelling';
import { readValueText } from '../../shared/scenario/text';

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number above zero.');
}

/** For a flag that may be given several times. */
export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

/** An option with fixed choices, taken in any letter case. */
export function choice(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices).argParser((text) => {
    if (choices.includes(text.toLowerCase())) return text.toLowerCase();
    throw new InvalidArgumentError(`Use one of: ${choices.join(', ')}.`);
  });
}

export type ComputeFlags = Partial<ComputeOptions>;

export function addComputeOptions(command: Command): Command {
  return command
    .addOption(
      choice('--backend <name>', 'auto, the default, takes a hardware GPU if there is one', ['auto', 'gpu', 'cpu']),
    )
    .addOption(choice('--precision <name>', 'f32 unless given; f64 runs on the CPU', ['f32', 'f64']))
    .option('--threads <count>', 'CPU threads; all cores unless given', wholeNumber(1, 1024));
}

export function computeOf(flags: ComputeFlags, defaults: ComputeFlags = {}): ComputeOptions {
  return {
    backend: flags.backend ?? defaults.backend ?? 'auto',
    precision: flags.precision ?? defaults.precision ?? 'f32',
    threads: flags.threads ?? defaults.threads,
  };
}

export const setOption = (): Option =>
  new Option('--set <key=value>', 'change a value, such as grid.cells=[32,32,16]; may be repeated').argParser(collect);

export const checkpointOption = (): Option =>
  new Option(
    '--checkpoint-every <seconds>',
    `wall time between checkpoints; ${DEFAULT_CHECKPOINT_SECONDS} unless given`,
  ).argParser(positiveNumber);

export function splitAssignment(flag: string, assignment: string): [key: string, value: string] {
  const at = assignment.indexOf('=');
  if (at > 0 && assignment.slice(at + 1).trim() !== '')
    return [assignment.slice(0, at).trim(), assignment.slice(at + 1)];
  throw InputError.at(
    `${flag} ${assignment}`,
    `This needs a key and a value. Write it like ${flag} "run.duration=2 s".`,
  );
}

export function applySettings(
  document: ScenarioDocument,
  assignments: readonly string[] = [],
  flag = '--set',
): ScenarioDocument {
  return assignments.reduce((changed, assignment) => {
    const [key, text] = splitAssignment(flag, assignment);
    try {
      return withValue(changed, key, readValueText(text));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.problems.map(({ message }) => ({ path: `${flag} ${key}`, message })));
    }
  }, document);
}

/** Lays a problem with a key at the flag that set it, and leaves the others for `locate` to find in the file. */
export function placeProblems(
  error: unknown,
  flags: Readonly<Record<string, readonly string[] | undefined>>,
  locate: (error: unknown) => unknown,
): unknown {
  if (!(error instanceof InputError)) return error;
  const sets = (assignment: string, path: string): boolean =>
    ['.', '['].some((next) => `${looseName(path)}.`.startsWith(looseName(assignment.split('=')[0]) + next));
  const { problems } = locate(error) as InputError;
  return new InputError(
    error.problems.map(({ path, message }, at) => {
      const flag = Object.keys(flags).find((name) => flags[name]?.some((assignment) => sets(assignment, path)));
      return flag ? { path: `--${flag} ${path}`, message } : problems[at];
    }),
  );
}

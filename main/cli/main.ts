#!/usr/bin/env node
import { CommanderError } from 'commander';
import { DeviceLostError, formatProblem, InputError, RunError } from '../../shared/core/errors';
import { errorCode, StorageError } from '../files/file-errors';
import { createProgram } from './program';
import { note } from './terminal';

function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof InputError) {
    for (const problem of error.problems) note(`Error: ${formatProblem(problem)}`);
    return 2;
  }
  const foreseen = error instanceof RunError || error instanceof StorageError || error instanceof DeviceLostError;
  if (foreseen) note(`Error: ${error.message}`);
  else note(`Mesogen met a fault of its own. Please report it with this:\n${(error as Error)?.stack ?? error}`);
  return 1;
}

// A reader such as `head` may leave early, which is no reason to lose a run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (errorCode(error) !== 'EPIPE' && errorCode(error) !== 'EIO') throw error;
  });
}

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}

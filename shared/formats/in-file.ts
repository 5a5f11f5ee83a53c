import { InputError } from '../core/errors';

/** Runs `read`, and puts the file's name before the place of any problem that it finds. */
export function inFile<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError) || path === '') throw error;
    throw new InputError(error.problems.map((p) => ({ ...p, path: p.path === '' ? path : `${path}, ${p.path}` })));
  }
}

import { InputError } from '../../shared/core/errors';

/** A file could not be written. Whatever was there before is still whole. The command line exits with 1. */
export class StorageError extends Error {
  override readonly name = 'StorageError';
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

const NOT_ALLOWED = 'You may not write there. Choose another folder, or change its permissions.';
const NOT_A_FOLDER = 'Part of the path is a file, not a folder. Choose another name.';

const WRITE_CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'The disk is full. Free some space, or choose another disk.',
  EDQUOT: 'Your disk quota is used up. Free some space, or choose another disk.',
  EFBIG: 'The file is larger than this disk allows. Choose another disk, or keep fewer frames.',
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EROFS: 'The disk is read-only. Choose another folder.',
  ENOENT: 'Its folder does not exist. Create it, or choose another.',
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
  EISDIR: 'A folder has that name. Choose another.',
  ENAMETOOLONG: 'The name is too long. Choose a shorter one.',
  EBUSY: 'Another program is using it. Close that program and try again.',
  EIO: 'The disk reported a fault. Choose another disk.',
};

const READ_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file. Check the name and the folder.',
  ENOTDIR: 'There is no such file. Check the name and the folder.',
  EACCES: 'You may not read this file. Change its permissions.',
  EPERM: 'You may not read this file. Change its permissions.',
  EISDIR: 'This is a folder. Name a file in it.',
  ENAMETOOLONG: 'The name is too long to be that of a file. Check it.',
  ELOOP: 'This link leads back to itself. Name the file directly.',
  ERR_INVALID_ARG_VALUE: 'This cannot be the name of a file. Check it.',
};

/** The system's error in words, if it is one that a user can mend. Any other error is given back as it is. */
export function writeFailure(error: unknown, path: string): unknown {
  const cause = WRITE_CAUSES[errorCode(error) ?? ''];
  return cause ? new StorageError(`Cannot write ${path}. ${cause}`, { cause: error }) : error;
}

export function readFailure(error: unknown, path: string): unknown {
  const cause = READ_CAUSES[errorCode(error) ?? ''];
  return cause ? InputError.at(path, cause) : error;
}

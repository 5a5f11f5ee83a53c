import { InputError } from '../../shared/core/errors';
import { shellPath } from '../files/shell';

/** Part of a project cannot be read. `salvageProject` copies the rest. */
export class DamagedProjectError extends InputError {
  constructor(
    readonly file: string,
    readonly damage: string,
    intact = '',
  ) {
    const copy = `${file.replace(/\.mesogen$/i, '')}-intact.mesogen`;
    const remedy = `To copy what is intact, run: mesogen export ${shellPath(file)} --format project --out ${shellPath(copy)}`;
    super([{ path: file, message: [`The project is damaged: ${damage}.`, intact, remedy].filter(Boolean).join(' ') }]);
  }
}

/** Another program has the project open for writing. */
export class ProjectInUseError extends InputError {
  constructor(file: string, holder: string) {
    super([{ path: file, message: `This is in use by ${holder}. Close it there first, or work on a copy.` }]);
  }
}

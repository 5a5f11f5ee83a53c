import { InputError } from '../core/errors';
import { checkPngHeader, isPng } from './images/png';
import { inFile } from './in-file';
import { isNpy, readNpy } from './npy';
import { readFieldFile } from './read-field';
import { checkFirstNpzEntry } from './readers/numpy';
import { checkVtiHeader } from './readers/vti';
import { LimitError } from './samples';

/** How much of a file `checkHeader` looks at. */
export const HEADER_BYTES = 2 ** 16;

function readOpening(opening: Uint8Array, size: number): void {
  const text = new TextDecoder().decode(opening);
  if (isPng(opening)) checkPngHeader(opening);
  else if (isNpy(opening)) readNpy(opening);
  else if (text.startsWith('PK')) checkFirstNpzEntry(opening);
  else if (text.includes('<VTKFile')) checkVtiHeader(text, size);
  else if (/^(MATLAB|\s*#\s*(vtk|oommf))/i.test(text)) readFieldFile('', new Map([['', opening]]));
}

/** Refuses a file of `size` bytes if its opening shows that it is past a limit, so that it need not be read. */
export function checkHeader(opening: Uint8Array, size: number, name: string): void {
  inFile(name, () => {
    try {
      readOpening(opening, size);
    } catch (error) {
      // Any other fault may only be that the opening is not the whole file.
      if (error instanceof LimitError || !(error instanceof InputError)) throw error;
    }
  });
}

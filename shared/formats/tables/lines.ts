import { InputError } from '../../core/errors';
import { asUtf8, decodeText } from '../../core/text';

const CHUNK_BYTES = 2 ** 20;

export interface Line {
  /** Counts from 1. */
  readonly number: number;
  readonly text: string;
}

/** The lines of a text file in any usual encoding, decoded a piece at a time, since a string cannot hold a large one. */
export function* linesOf(source: Uint8Array): Generator<Line> {
  const bytes = asUtf8(source);
  let number = 1;
  for (let from = 0; from < bytes.length; ) {
    let chunk = bytes.subarray(from, from + CHUNK_BYTES);
    if (from + CHUNK_BYTES < bytes.length) {
      const end = chunk.lastIndexOf(10) + 1 || chunk.subarray(0, -1).lastIndexOf(13) + 1;
      if (end === 0) throw InputError.at(`line ${number}`, 'This line is over 1 MiB long. Save a row on each line.');
      chunk = chunk.subarray(0, end);
    }
    from += chunk.length;
    for (const text of decodeText(chunk).replace(/\n$/, '').split('\n')) yield { number: number++, text };
  }
}

const COMMENT_MARK = /^\s*"?(#+|%+|\/\/|!)/;

/** A spreadsheet's error, such as "#N/A", opens a row of data, not a comment. */
export const isComment = (text: string): boolean =>
  COMMENT_MARK.test(text) && !/^\s*"?#(N\/A|(DIV\/0|VALUE|NUM|REF|NULL)!|NAME\?)/.test(text);

export const withoutCommentMark = (text: string): string => text.replace(/^\s*(#+|%+|\/\/|!) */, '');

/** A spreadsheet saves an empty row as its separators alone, and DOS ends a file with Ctrl-Z. */
export const isBlank = (text: string): boolean => /^[\s,;|"\p{Cc}]*$/u.test(text);

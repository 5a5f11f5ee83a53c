function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Our text formats open with an ASCII character, so a zero beside it marks UTF-16 that lacks its byte-order mark.
  if (bytes[0] !== 0 && bytes[1] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1] > 0) return 'utf-16be';
  return 'utf-8';
}

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252. Lines end in \n. */
export function decodeText(source: Uint8Array | string): string {
  let text: string;
  try {
    text = typeof source === 'string' ? source : new TextDecoder(encodingOf(source), { fatal: true }).decode(source);
  } catch {
    text = new TextDecoder('windows-1252').decode(source as Uint8Array);
  }
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}

/** Where text that is not Unicode shows that it is not Windows-1252 either, or −1: Western text has no such runs. */
export function foreignEncodingAt(source: Uint8Array | string, text: string): number {
  if (typeof source === 'string') return -1;
  try {
    new TextDecoder(encodingOf(source), { fatal: true }).decode(source);
    return -1;
  } catch {
    return text.search(/[À-ÿ]{3}|[ÂÃÎâ][^\p{ASCII}À-ÿ]/u);
  }
}

export const encodeText = (text: string): Uint8Array => new TextEncoder().encode(text);

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** For formats that mix text with binary blocks: only a byte-order mark or UTF-16 is undone. */
export function asUtf8(bytes: Uint8Array): Uint8Array {
  if (encodingOf(bytes) !== 'utf-8') return encodeText(decodeText(bytes));
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  return bytes.subarray(start);
}

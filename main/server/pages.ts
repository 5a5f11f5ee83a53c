import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Sent with every response. The cross-origin headers isolate the page, which shared memory needs. */
export const SECURITY_HEADERS: Readonly<Record<string, string>> = {
  'Content-Security-Policy': CONTENT_POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm',
};

export interface Page {
  readonly type: string;
  readonly body: Uint8Array<ArrayBuffer>;
}

/** Finds a file of the built renderer by its address, relative to the page. */
export type Pages = (address: string) => Promise<Page | undefined>;

async function filesUnder(folder: string, prefix: string): Promise<[string, string][]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const found = entries.map(async (entry): Promise<[string, string][]> => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(path, `${prefix}${entry.name}/`) : [[prefix + entry.name, path]];
  });
  return (await Promise.all(found)).flat();
}

/** An address is only ever looked up in the list made here; it is never turned into a path. */
export async function loadPages(folder: string): Promise<Pages> {
  const files = new Map(
    await filesUnder(folder, '').catch((cause: unknown) => {
      throw new Error(`The workbench is not built: ${folder} cannot be read. Run "npm run build".`, { cause });
    }),
  );
  return async (address) => {
    const path = files.get(address === '' ? 'index.html' : address);
    if (path === undefined) return undefined;
    return { type: CONTENT_TYPES[extname(path)] ?? 'application/octet-stream', body: await readFile(path) };
  };
}

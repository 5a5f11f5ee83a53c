import { protocol } from 'electron';
import { type Pages, SECURITY_HEADERS } from '../server/pages';

const SCHEME = 'mesogen';
export const APP_URL = `${SCHEME}://app/`;

/** Must be called before the application is ready. WebGPU and shared memory need a secure, standard scheme. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function servePages(pages: Pages): void {
  protocol.handle(SCHEME, async ({ url, method }) => {
    const page = method === 'GET' && url.startsWith(APP_URL) && (await pages(new URL(url).pathname.slice(1)));
    if (!page) return new Response(null, { status: 404, headers: SECURITY_HEADERS });
    return new Response(page.body, { headers: { ...SECURITY_HEADERS, 'Content-Type': page.type } });
  });
}

import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../../shared/core/errors';
import { PIECE_BYTES } from '../../shared/host/parcels';
import type { Dispatch } from '../services/dispatch';
import { type Pages, SECURITY_HEADERS } from './pages';

export interface Server {
  /** The workbench's address. Its path is the token, so whoever has it can use the workbench. */
  readonly url: string;
  close(): Promise<void>;
}

const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d{1,5})?$/;

function send(response: ServerResponse, status: number, type: string, body: Uint8Array | string): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': type, 'Content-Length': Buffer.byteLength(body) });
  response.end(body);
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.setHeader('Connection', 'close');
  send(response, status, 'text/plain; charset=utf-8', message);
}

function sameSecret(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

async function readBody(request: IncomingMessage, length: number): Promise<Uint8Array> {
  const body = new Uint8Array(length);
  let offset = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    body.set(chunk, offset);
    offset += chunk.length;
  }
  return body;
}

/** Serves the workbench and its host calls on loopback. Port 0 takes any free one. */
export async function startServer(pages: Pages, dispatch: Dispatch, port: number): Promise<Server> {
  const token = randomBytes(24).toString('hex');

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // Any port passes, because an SSH tunnel may forward from another one.
    const { host = '', origin } = request.headers;
    if (!LOOPBACK_HOST.test(host)) return refuse(response, 403, 'Open the workbench at 127.0.0.1 or localhost.');
    if (origin !== undefined && origin !== `http://${host}`) return refuse(response, 403, 'Other sites may not call.');
    const [, given = '', ...rest] = (request.url ?? '').split('?')[0].split('/');
    if (!sameSecret(given, token) || rest.length === 0) {
      return refuse(response, 403, 'The token is missing or wrong. Open the whole address that mesogen serve printed.');
    }

    if (request.method === 'GET') {
      const page = await pages(rest.join('/'));
      return page ? send(response, 200, page.type, page.body) : refuse(response, 404, 'There is no such page.');
    }
    if (request.method !== 'POST' || rest.length !== 2 || rest[0] !== 'call') {
      return refuse(response, 405, 'There is no such call.');
    }
    const length = Number(request.headers['content-length']);
    if (!(length <= 2 * PIECE_BYTES)) {
      return refuse(response, 413, 'A message this long must be sent in pieces.');
    }
    send(response, 200, 'application/octet-stream', await dispatch(rest[1], await readBody(request, length)));
  }

  const server = createServer((request, response) => {
    respond(request, response).catch(() => response.destroy());
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw InputError.at('--port', `Port ${port} cannot be used (${error.code}). Choose another, or leave it out.`);
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}

import { randomBytes, randomUUID } from 'node:crypto';
import { mkdir, mkdtemp, readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Workspace } from '../../../main/projects/workspace';
import { loadPages } from '../../../main/server/pages';
import { startServer } from '../../../main/server/server';
import { createServices } from '../../../main/services/services';
import { createHost, loopbackTransport } from '../../../shared/host/client';
import { encode } from '../../../shared/host/codec';
import { PIECE_BYTES } from '../../../shared/host/parcels';
import { tinyScenario } from '../../support/window-scenario';

let [scratch, folder, pages, services, server, host, address] = [];

beforeAll(async () => {
  scratch = await mkdtemp(join(tmpdir(), 'mesogen-serve-'));
  folder = join(scratch, 'served');
  await Promise.all([folder, join(scratch, 'pages')].map((path) => mkdir(path)));
  await writeFile(join(scratch, 'pages', 'index.html'), 'the page');
  await writeFile(join(scratch, 'outside.json'), JSON.stringify(tinyScenario));
  await writeFile(join(scratch, 'outside.stl'), 'solid outside');
  await symlink(join(scratch, 'outside.json'), join(folder, 'link.json'));
  await symlink(join(scratch, 'outside.stl'), join(folder, 'link.stl'));
  pages = await loadPages(join(scratch, 'pages'));
  services = await createServices({ files: { folder } }, new Workspace(join(scratch, 'home')));
  server = await startServer(pages, services.dispatch, 0);
  host = createHost(loopbackTransport(server.url));
  address = new URL(server.url);
});

afterAll(async () => {
  await server.close();
  await services.close();
  await rm(scratch, { recursive: true, force: true });
});

/** Always goes to our own server, whatever the headers claim. */
function statusOf(path, headers = {}, body = undefined) {
  return new Promise((resolve, reject) => {
    request(
      { host: '127.0.0.1', port: address.port, path, headers, method: body ? 'POST' : 'GET', agent: false },
      (response) => resolve(response.resume().statusCode),
    )
      .on('error', reject)
      .end(body);
  });
}

const both = (prefix, headers = {}) =>
  Promise.all([statusOf(prefix, headers), statusOf(`${prefix}call/app.describe`, headers, encode({}))]);

describe('the server', () => {
  test('listens on loopback and answers its own page', async () => {
    expect(address.hostname).toBe('127.0.0.1');
    expect(await both(address.pathname, { origin: address.origin })).toEqual([200, 200]);
    expect(await both(address.pathname, { host: `localhost:${address.port}` })).toEqual([200, 200]);
  });

  test('refuses a missing or wrong token, and that of another launch', async () => {
    const other = await startServer(pages, services.dispatch, 0);
    const stale = new URL(other.url).pathname;
    await other.close();
    for (const prefix of ['/', '//', `${address.pathname.slice(0, -2)}/`, `/${'0'.repeat(48)}/`, stale]) {
      expect(await both(prefix), prefix).toEqual([403, 403]);
    }
  });

  test.each(['other.invalid', '127.0.0.1.other.invalid', 'localhost.other.invalid:80'])(
    'refuses the Host %s',
    async (name) => {
      expect(await both(address.pathname, { host: name })).toEqual([403, 403]);
    },
  );

  test.each(['http://other.invalid', 'null', 'http://127.0.0.1'])('refuses the Origin %s', async (origin) => {
    expect(await both(address.pathname, { origin })).toEqual([403, 403]);
  });

  test('serves only the built pages', async () => {
    for (const name of ['../outside.json', '..%2Foutside.json', join(scratch, 'outside.json')]) {
      expect(await statusOf(address.pathname + name), name).toBe(404);
    }
  });

  test('refuses an outsize call before reading it', async () => {
    expect(await statusOf(`${address.pathname}call/app.log`, { 'content-length': 3e9 }, 'x')).toBe(413);
  });

  test('carries a file longer than any one request, both ways', async () => {
    const bytes = randomBytes(2 * PIECE_BYTES + 12_345);
    await host('project.create', { document: tinyScenario });
    const name = await host('project.addAsset', { name: 'large.npy', bytes });
    const [[, back]] = await host('project.assets', { names: [name] });
    expect(Buffer.compare(back, bytes)).toBe(0);
  });

  test('explains a port that is taken', async () => {
    await expect(startServer(pages, services.dispatch, Number(address.port))).rejects.toThrow('Choose another');
  });
});

describe('files under serve', () => {
  const name = (typed, mode, extension = 'json') => host('files.name', { name: typed, mode, extensions: [extension] });

  test('lie directly in the served folder', async () => {
    for (const typed of [
      '../outside.json',
      '..\\outside.json',
      join(scratch, 'outside.json'),
      'link.json',
      '..',
      'a\0b',
    ]) {
      for (const mode of ['open', 'save']) await expect(name(typed, mode), typed).rejects.toThrow('plain file');
    }
    expect((await host('files.list', { extensions: ['json'] })).map((file) => file.name)).not.toContain('link.json');
  });

  test('need a ticket, and one for reading does not write', async () => {
    await writeFile(join(folder, 'cell.json'), JSON.stringify(tinyScenario));
    const { ticket } = await name('cell', 'open');
    const bytes = new Uint8Array(1);
    await expect(host('project.open', { ticket: randomUUID() })).rejects.toThrow('not chosen');
    await expect(host('files.write', { ticket, position: 0, bytes })).rejects.toThrow('not chosen');
    expect((await host('project.open', { ticket })).document.name).toBe('Tiny');
    await expect(host('project.save', { ticket })).rejects.toThrow('not chosen');
    await expect(host('project.open', { ticket, path: join(scratch, 'outside.json') })).rejects.toThrow('refused');
  });

  test('are not reached through the names in a scenario', async () => {
    const names = ['inside.stl', '../outside.stl', join(scratch, 'outside.stl'), 'link.stl'];
    const geometry = { obstacles: names.map((file) => ({ kind: 'stl', file })) };
    await writeFile(join(folder, 'inside.stl'), 'solid inside');
    await writeFile(join(folder, 'solids.json'), JSON.stringify({ ...tinyScenario, geometry }));
    await host('project.open', { ticket: (await name('solids', 'open')).ticket });
    expect((await host('project.assets', { names })).map(([held]) => held)).toEqual(['inside.stl']);
  });

  test('do not include projects that were saved elsewhere', async () => {
    const workspace = new Workspace(join(scratch, 'home'));
    for (const path of [join(scratch, 'far.mesogen'), join(folder, 'near.mesogen')]) {
      const project = await workspace.create(tinyScenario);
      await workspace.save(project, path);
      await project.close();
    }
    expect((await host('app.describe', {})).recents.map(({ file }) => file.name)).toEqual(['near.mesogen']);
  });

  test('are replaced only by a whole new file', async () => {
    await writeFile(join(folder, 'plot.svg'), 'old');
    const { ticket } = await name('plot', 'save', 'svg');
    for (const [keep, expected] of [
      [false, 'old'],
      [true, 'new'],
    ]) {
      await host('files.write', { ticket, position: 0, bytes: new TextEncoder().encode('new') });
      expect(await readFile(join(folder, 'plot.svg'), 'utf8')).toBe('old');
      await host('files.finish', { ticket, keep });
      expect(await readFile(join(folder, 'plot.svg'), 'utf8')).toBe(expected);
    }
    expect((await readdir(folder)).filter((file) => file.startsWith('.'))).toEqual([]);
  });
});

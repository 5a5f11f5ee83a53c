import { realpath, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../shared/core/errors';
import { openBrowser } from '../server/open-browser';
import { loadPages } from '../server/pages';
import { startServer } from '../server/server';
import { note, print } from './terminal';

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('Use a whole number from 0 to 65535.');
}

async function serve(given: string, { port, open }: { port: number; open: boolean }): Promise<void> {
  if (!(await stat(given).catch(() => undefined))?.isDirectory()) {
    throw InputError.at(given, 'There is no such folder. Name the one that holds your projects.');
  }
  const folder = await realpath(given);
  const pages = await loadPages(join(dirname(await realpath(process.argv[1])), '..', 'renderer'));
  const { createServices } = await import('../services/services');
  const services = await createServices({ files: { folder } });
  const server = await startServer(pages, services.dispatch, port);
  const stopped = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
  note(`Projects are opened and saved in ${folder}. Stop with Ctrl-C. The workbench is at:`);
  print(server.url);
  if (open) openBrowser(server.url);
  await stopped;
  await server.close();
  await services.close();
}

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('serve the workbench to a browser on this machine')
    .argument('[folder]', 'the only folder whose files the workbench may open and save', '.')
    .option('--port <number>', 'the loopback port; 0 takes a free one', parsePort, 0)
    .option('--no-open', 'only print the address')
    .action(serve);
}

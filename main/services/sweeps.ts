import { join } from 'node:path';
import { InputError } from '../../shared/core/errors';
import { referencedFiles } from '../../shared/run/parse';
import { SweepFolder } from '../sweeps/folder';
import { writeReport } from '../sweeps/report';
import { VERSION } from '../version';
import type { HandlersOf } from './dispatch';
import type { Context } from './services';

/**
 * The window computes the points. Their results go to one folder of the user's, under what each point computes, so
 * whatever this version has computed once, in any project or session, is not computed again.
 */
export function sweepHandlers({ desktop, open, grants, workspace }: Context): HandlersOf<'sweeps'> {
  let folder: SweepFolder | undefined;
  const current = (): SweepFolder => {
    if (!folder) throw InputError.at('', 'No sweep is open. Start one first.');
    return folder;
  };

  return {
    async 'sweeps.open'({ document, vary, compute: { backend, precision }, start }) {
      const names = referencedFiles(document);
      const assets = new Map([...(await open.session.project.assets())].filter(([name]) => names.includes(name)));
      const definition = { scenario: document, vary, compute: { backend, precision } };
      folder = await SweepFolder.create(join(workspace.folder, 'sweeps', VERSION), definition, assets);
      if (start) await folder.forgetFailures();
      open.noteSweeping(start);
      return { sweep: folder.sweep, results: await folder.results() };
    },

    async 'sweeps.keep'({ point, result }) {
      if (point >= current().ids.length) throw InputError.at('', 'The sweep has changed meanwhile. Start it again.');
      await current().keep(point, result);
    },

    async 'sweeps.end'() {
      open.noteSweeping(false);
      if ((await current().missing()).length === 0) desktop.notify?.('Sweep finished', current().sweep.title);
    },

    async 'sweeps.save'({ ticket, ...choice }) {
      const from = current();
      const to = await SweepFolder.create(grants.pathOf(ticket, 'save'), from.definition, await from.assets());
      const results = await from.results();
      for (const [point, result] of results.entries()) if (result) await to.keep(point, result);
      await writeReport(to, results, choice);
    },
  };
}

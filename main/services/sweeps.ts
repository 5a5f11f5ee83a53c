import { join } from 'node:path';
import { InputError } from '../../shared/core/errors';
import { referencedFiles } from '../../shared/run/parse';
import { SweepFolder } from '../sweeps/folder';
import { ProjectSweep, removeSweep } from '../sweeps/in-project';
import { writeReport } from '../sweeps/report';
import { VERSION } from '../version';
import type { HandlersOf } from './dispatch';
import type { Context } from './services';

/** The window computes the points, and the project keeps them under what each computes, so none is computed twice. */
export function sweepHandlers({ desktop, open, grants, workspace }: Context): HandlersOf<'sweeps'> {
  let opened: ProjectSweep | undefined;
  const current = (point = 0): ProjectSweep => {
    if (!opened) throw InputError.at('', 'No sweep is open. Start one first.');
    if (point >= opened.ids.length) throw InputError.at('', 'The sweep has changed meanwhile. Start it again.');
    return opened;
  };

  return {
    async 'sweeps.open'({ document, vary, compute: { backend, precision }, start }) {
      const definition = { scenario: document, vary, compute: { backend, precision } };
      const sweep = new ProjectSweep(open.session, definition, join(workspace.folder, 'sweeps', VERSION));
      opened = sweep;
      const results = await (start ? sweep.start() : sweep.results());
      open.noteSweeping(start);
      return { sweep: sweep.sweep, results };
    },

    'sweeps.keep': ({ point, result, last }) => current(point).keep(point, result, last),
    'sweeps.show': ({ point }) => current(point).runOf(point),
    'sweeps.list': () => open.session.project.manifest.sweeps ?? [],
    'sweeps.remove': ({ created }) => removeSweep(open.session.project, created),

    async 'sweeps.end'() {
      open.noteSweeping(false);
      if ((await current().results()).every(Boolean)) desktop.notify?.('Sweep finished', current().sweep.title);
    },

    async 'sweeps.save'({ ticket, ...choice }) {
      const from = current();
      const names = referencedFiles(from.sweep.points.map(({ document }) => document));
      const assets = new Map([...(await open.session.project.assets())].filter(([name]) => names.includes(name)));
      const to = await SweepFolder.create(grants.pathOf(ticket, 'save'), from.definition, assets);
      const results = await from.results();
      for (const [point, result] of results.entries()) if (result) await to.keep(point, result);
      await writeReport(to, results, choice);
    },
  };
}

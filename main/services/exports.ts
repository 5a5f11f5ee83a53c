import { InputError } from '../../shared/core/errors';
import { VTU_FORMAT } from '../../shared/formats/vtu-writer';
import { fieldFormats } from '../../shared/formats/write-field';
import type { CallInput } from '../../shared/host/calls';
import { planFields, planTables } from '../exports/data';
import { type ExportPlan, namesFile } from '../exports/plan';
import { planScenario } from '../exports/scenario';
import { runSource } from '../exports/source';
import { planUnstructured } from '../exports/unstructured';
import type { HandlersOf } from './dispatch';
import type { Context } from './services';

export function exportHandlers({ open, grants, tasks }: Context): HandlersOf<'exports'> {
  /** Without a path, the plan is only good for its size. */
  function plan(request: CallInput<'exports.size'>, target?: string): Promise<ExportPlan> {
    const { run, format, field, frame, stride } = request;
    const source = runSource(open.session.project, run);
    const fieldFormat = fieldFormats.find(({ id }) => id === format);
    const known = format === VTU_FORMAT.id ? VTU_FORMAT : fieldFormat;
    if (!known && format !== 'csv') throw InputError.at('Format', 'There is no such format. Choose one listed.');
    const ending = known?.ending ?? '.csv';
    const path = target ?? (frame === undefined ? 'folder' : `file${ending}`);
    if (frame !== undefined && !namesFile(path, ending)) throw InputError.at(path, `Use a name ending in ${ending}.`);
    const every = Array.from({ length: Math.ceil(source.frames / stride) }, (_, at) => at * stride);
    const wanted = { path, field, frames: frame === undefined ? every : [frame] };
    if (format === VTU_FORMAT.id) return planUnstructured(source, wanted);
    return fieldFormat ? planFields(source, fieldFormat, wanted) : planTables(source, wanted);
  }

  return {
    async 'exports.size'(request) {
      const { files, bytes, notes } = await plan(request);
      return { files: files.length, bytes, notes };
    },

    async 'exports.write'({ ticket, ...request }) {
      const { write } = await plan(request, grants.pathOf(ticket, 'save'));
      return tasks.start(write);
    },

    async 'exports.scenario'({ run, ticket }) {
      const { project } = open.session;
      const { scenario } = run === undefined ? project.manifest : project.run(run);
      await planScenario(scenario, await project.assets(run), grants.pathOf(ticket, 'save')).write();
    },
  };
}

import { frameWithFields } from '../projects/frame-with-fields';
import { checkpointsAround, replayTo } from '../sessions/replay';
import type { HandlersOf } from './dispatch';
import type { Context } from './services';

export function runHandlers({ open }: Context): HandlersOf<'runs'> {
  return {
    'runs.enqueue': ({ document, compute }) => open.session.enqueue({ scenario: document, compute }),
    'runs.branch': ({ run, checkpoint, document, compute }) =>
      open.session.branch(run, checkpoint, { scenario: document, compute }),
    async 'runs.wayToFrame'({ run, frame, document, compute }) {
      const { session } = open;
      const { time, at } = await checkpointsAround(session.project, run, frame);
      session.checkBranch(run, time, { scenario: document, compute });
      return { checkpoint: at?.id };
    },
    'runs.replay': async ({ run, frame }) => ({
      ...(await replayTo(open.session.project, run, frame)),
      assets: [...(await open.session.project.assets(run))],
    }),
    'runs.branchFromState': ({ run, record, point, document, compute }) =>
      open.session.branchFromState(run, { record, point }, { scenario: document, compute }),
    'runs.extend': ({ run, duration }) => open.session.extend(run, duration),
    'runs.rename': ({ run, name }) => open.session.rename(run, name),
    'runs.remove': ({ run }) => open.session.remove(run),

    /** A queued run keeps the device that it was queued with. One that is taken up again gets the present choice. */
    async 'runs.begin'({ run, compute }) {
      const { session } = open;
      const { status } = session.project.run(run);
      if (status !== 'queued' && status !== 'running') await session.resume(run, compute);
      const job = await session.begin(run);
      return { ...job, assets: [...job.assets] };
    },

    'runs.started': ({ ticket, device, plan }) => open.session.recorder(ticket).started(device, plan),
    'runs.addFrame': ({ ticket, record }) => open.session.recorder(ticket).addFrame(record),
    'runs.addCheckpoint': ({ ticket, point }) => open.session.recorder(ticket).addCheckpoint(point),
    'runs.revise': ({ ticket, document }) => open.session.recorder(ticket).setDocument(document),
    'runs.end': ({ ticket, outcome }) => open.session.recorder(ticket).end(outcome),
    'runs.frame': ({ run, index }) => frameWithFields(open.session.project, run, index),
    'runs.analyses': ({ run }) => open.session.project.analyses(run),
  };
}

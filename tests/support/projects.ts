import { createProject } from '../../main/projects/open';
import { runHere } from '../../main/sessions/run-here';
import { Session } from '../../main/sessions/session';
import { toyContext, toyScenario } from './toy-model';

/** An open project with one finished run of the toy model, unsaved. */
export async function toyProject(path, keys = {}) {
  const project = await createProject(path, toyScenario(keys));
  const session = new Session(project);
  await runHere(session, (await session.enqueue()).id, toyContext);
  return { project, session };
}

export async function savedToyProject(path, keys = {}) {
  const { project } = await toyProject(path, keys);
  await project.edit({ notes: 'Kept.' });
  await project.save();
  await project.close();
  return path;
}

import type { ChosenFile, ProjectInfo } from '../../shared/host/calls';
import { modelOf } from '../../shared/models/registry';
import { tidyDocument } from '../../shared/run/parse';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { asRecord } from '../form/schema';
import { readView } from '../scene/settings';
import { describeApp } from './app';
import { ask } from './dialogs';
import { chooseFile, chooseTarget } from './files';
import { suitView } from './first-view';
import { stopFit } from './fit';
import { host } from './host';
import { takeWaiting } from './link';
import { dismissAll, notify } from './notices';
import { recordOnShow, restoreOnShow } from './on-show';
import { enterProject, flushProject, leaveProject, refreshProject, takeStatus, useProject } from './project';
import { forgetLeftRun, shownRun, stopComparing, useRuns } from './runs';
import { startDraft, useDraft } from './scenario';
import { select } from './selection';
import { reset } from './session';
import { pause, solve } from './solving';
import { forgetSweep, stopSweep } from './sweep';
import { replaceView, useView } from './view';

async function adopt(project: ProjectInfo): Promise<void> {
  await stopFit();
  leaveProject();
  await reset();
  await forgetSweep();
  select(undefined);
  dismissAll();
  stopComparing();
  forgetLeftRun();
  startDraft(tidyDocument(project.document));
  if ('layers' in asRecord(project.view)) replaceView(readView(project.view));
  else suitView();
  const { onShow } = useView.getState();
  enterProject(project);
  for (const warning of project.warnings) notify('warning', warning);

  await restoreOnShow(onShow);
  recordOnShow();
  const running = project.runs.find((run) => run.status === 'running');
  if (running) solve(running.id, { changes: shownRun(useRuns.getState())?.id === running.id ? takeWaiting() : [] });
}

/** Takes up whatever the main process has open, as it has after a reload of the page. */
export async function reconnect(): Promise<void> {
  const project = await host('project.current', {});
  if (project) await adopt(project);
}

export async function save(as = false): Promise<boolean> {
  const { document } = useDraft.getState();
  const needsName = as || useProject.getState().path === undefined;
  const file = needsName ? await chooseTarget('Save project', document.name, 'mesogen') : undefined;
  if (needsName && !file) return false;
  await flushProject();
  const project = await host('project.save', { ticket: file?.ticket });
  takeStatus(project);
  notify('info', `Saved ${project.path}`);
  await describeApp();
  return true;
}

/** Stops the solver and asks about unsaved work. Gives false if the user would rather stay. */
async function mayLeave(): Promise<boolean> {
  if (!useProject.getState().open) return true;
  await refreshProject();
  const question = {
    title: 'Save this project?',
    text: `“${String(useDraft.getState().document.name ?? 'Untitled')}” has changes or runs that are not saved.`,
    answers: ['Cancel', 'Discard', 'Save'],
  } as const;
  const answer = useProject.getState().unsaved ? await ask(question) : 'Discard';
  if (answer === undefined || answer === 'Cancel') return false;
  await Promise.all([pause(), stopSweep(), stopFit()]);
  return answer === 'Discard' || save();
}

export async function createProject(document: ScenarioDocument): Promise<boolean> {
  modelOf(tidyDocument(document));
  if (!(await mayLeave())) return false;
  await adopt(await host('project.create', { document }));
  return true;
}

export async function openFile(given?: ChosenFile): Promise<void> {
  const request = { mode: 'open', title: 'Open a project or scenario', suggestedName: '' } as const;
  const file = given ?? (await chooseFile({ ...request, extensions: ['mesogen', 'json'] }));
  if (!file || !(await mayLeave())) return;
  const opened = await host('project.open', { ticket: file.ticket });
  const project = 'damage' in opened ? await salvage(file, opened.damage) : opened;
  if (project) await adopt(project);
}

async function salvage(file: ChosenFile, damage: string): Promise<ProjectInfo | undefined> {
  const answer = await ask({
    title: `${file.name} is damaged`,
    text: damage,
    answers: ['Cancel', 'Copy what is intact…'],
  });
  if (answer === undefined || answer === 'Cancel') return undefined;
  const target = await chooseTarget('Save what is intact', file.name.replace(/\.\w+$/, ' salvaged'), 'mesogen');
  return target && host('project.salvage', { ticket: file.ticket, target: target.ticket });
}

export async function recover(id: string): Promise<void> {
  if (await mayLeave()) await adopt(await host('project.recover', { id }));
}

export async function closeWindow(): Promise<void> {
  if (!(await mayLeave())) return;
  await host('project.close', {});
  await host('app.close', {});
}

/** With a run on show, its own scenario: the one that repeats it, with the changes made on the way. */
export async function saveScenario(): Promise<void> {
  await refreshProject();
  const file = await chooseTarget('Save scenario', useDraft.getState().document.name, 'json');
  if (!file) return;
  await host('exports.scenario', { run: shownRun(useRuns.getState())?.id, ticket: file.ticket });
  notify('info', `Saved ${file.path}`);
}

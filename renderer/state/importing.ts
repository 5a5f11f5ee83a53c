import { InputError } from '../../shared/core/errors';
import { valueAt, withValue } from '../../shared/scenario/document';
import { MAX_SCENARIO_BYTES, readScenarioText } from '../../shared/scenario/text';
import { asList, placeAt } from '../form/schema';
import { NEW_IMPORT } from '../shell/starters';
import { ask } from './dialogs';
import { attachFile, bytesOf, chooseTarget, pickUploads, writeFile } from './files';
import { suitView } from './first-view';
import { bridge } from './host';
import { createProject, openFile } from './opening';
import { useProject } from './project';
import { edit, useChecked, useDraft } from './scenario';
import { painter } from './sources';

const UPLOAD_PIECE_BYTES = 2 ** 24;

/** A browser cannot tell where a dropped file lies, so a project is copied into the served folder. */
async function copyAndOpen(file: File): Promise<void> {
  const target = await chooseTarget(
    'Copy the project into the served folder',
    file.name.replace(/\.\w+$/, ''),
    'mesogen',
  );
  if (!target) return;
  await writeFile(target, async (write) => {
    for (let start = 0; start < file.size; start += UPLOAD_PIECE_BYTES) {
      await write(new Uint8Array(await file.slice(start, start + UPLOAD_PIECE_BYTES).arrayBuffer()));
    }
  });
  await openFile(target);
}

async function addSolid(file: File, kind: 'stl' | 'mask'): Promise<void> {
  const answer = await ask({
    title: `Use ${file.name}`,
    text: 'Is it the shape that holds the fluid, or a solid inside the fluid?',
    answers: ['Cancel', 'Channel', 'Obstacle'],
  });
  if (answer === undefined || answer === 'Cancel') return;
  const solid = { kind, file: (await attachFile([file])) ?? '' };
  const { document } = useDraft.getState();
  const obstacles = asList(valueAt(document, 'geometry.obstacles'));
  edit(
    answer === 'Channel'
      ? withValue(document, 'geometry.channel', solid)
      : withValue(document, 'geometry.obstacles', [...obstacles, solid]),
  );
}

/** Makes another tool's field the starting field, where it can be viewed and run. Without a project, it gets one. */
export async function importField(given?: readonly File[]): Promise<void> {
  const files = given ?? (await pickUploads());
  if (files.length === 0) return;
  const alone = useProject.getState().welcome;
  if (alone && !(await createProject({ ...NEW_IMPORT, name: files[0].name }))) return;
  const { root, good } = useChecked.getState();
  if (!root || !placeAt(root, ['initial', 'file'])) {
    throw InputError.at(files[0].name, 'This model cannot start from a file. Choose File, New, and import it there.');
  }
  const file = (await attachFile(files)) ?? '';
  const { cells } = await painter.gridOfFile(file);
  const [own, box] = [cells, good?.plan.grid.cells ?? cells].map((counts) => counts.join(' × '));
  const question = {
    title: `Import ${file}`,
    text: `The field has ${own} samples, and the box has ${box} cells.`,
    answers: ['Cancel', 'Resize the box', 'Stretch the field'],
  } as const;
  const answer = alone || own === box ? 'Resize the box' : await ask(question);
  if (answer === undefined || answer === 'Cancel') return;
  const document = withValue(useDraft.getState().document, 'initial', { file });
  edit(answer === 'Resize the box' ? withValue(document, 'grid.cells', cells) : document);
  if (alone) suitView();
}

export async function takeDropped(files: readonly File[]): Promise<void> {
  const [file] = files;
  const extension = file.name.split('.').at(-1)?.toLowerCase();
  if (bridge && (extension === 'mesogen' || extension === 'json')) return openFile(await bridge.drop(file));
  if (extension === 'mesogen') return copyAndOpen(file);
  if (extension === 'json')
    return void (await createProject(readScenarioText(await bytesOf(file, MAX_SCENARIO_BYTES))));
  if (extension !== 'stl' && extension !== 'png') return importField(files);
  const { root } = useChecked.getState();
  if (useProject.getState().welcome || !root || !placeAt(root, ['geometry', 'obstacles'])) {
    throw InputError.at(
      file.name,
      'This is a solid, for a scenario with a geometry. Open or create one, then drop it again.',
    );
  }
  return addSolid(file, extension === 'stl' ? 'stl' : 'mask');
}

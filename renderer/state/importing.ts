import { InputError } from '../../shared/errors';
import { readScenarioText, valueAt, withValue } from '../../shared/scenario/parse';
import { MAX_SCENARIO_BYTES } from '../../shared/scenario/text';
import { asList } from '../form/schema';
import { ask } from './dialogs';
import { attachFile, bytesOf, chooseTarget, pickUpload, writeFile } from './files';
import { bridge } from './host';
import { createProject, openFile } from './opening';
import { useProject } from './project';
import { edit, useDraft } from './scenario';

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
  const solid = { kind, file: (await attachFile(file)) ?? '' };
  const { document } = useDraft.getState();
  const obstacles = asList(valueAt(document, 'geometry.obstacles'));
  edit(
    answer === 'Channel'
      ? withValue(document, 'geometry.channel', solid)
      : withValue(document, 'geometry.obstacles', [...obstacles, solid]),
  );
}

/** Makes another tool's field the starting field, where it can be viewed and run. */
export async function importField(given?: File): Promise<void> {
  const file = given ?? (await pickUpload());
  if (!file) return;
  const name = await attachFile(file);
  edit(withValue(useDraft.getState().document, 'initial', { file: name ?? '' }));
}

export async function takeDropped(file: File): Promise<void> {
  const extension = file.name.split('.').at(-1)?.toLowerCase();
  if (bridge && (extension === 'mesogen' || extension === 'json')) return openFile(await bridge.drop(file));
  if (extension === 'mesogen') return copyAndOpen(file);
  if (extension === 'json')
    return void (await createProject(readScenarioText(await bytesOf(file, MAX_SCENARIO_BYTES))));
  if (useProject.getState().welcome)
    throw InputError.at(file.name, 'This goes into a scenario. Open or create one, then drop it again.');
  return extension === 'stl' || extension === 'png'
    ? addSolid(file, extension === 'stl' ? 'stl' : 'mask')
    : importField(file);
}

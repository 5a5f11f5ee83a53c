import { InputError } from '../../shared/core/errors';
import type { ImportOutcome, ImportTarget } from '../../shared/run/import-choices';
import { parseScenario } from '../../shared/run/parse';
import { valueAt, withValue, withValues } from '../../shared/scenario/document';
import { MAX_SCENARIO_BYTES, readScenarioText } from '../../shared/scenario/text';
import { asList, placeAt } from '../form/schema';
import { NEW_IMPORT } from '../shell/starters';
import { ask, openSheet } from './dialogs';
import type { Upload } from './files';
import { attachFile, attachUpload, bytesOf, chooseTarget, pickUploads, readUpload, writeFile } from './files';
import { suitView } from './first-view';
import { bridge } from './host';
import { createProject, openFile } from './opening';
import { useProject } from './project';
import { edit, useChecked, useDraft } from './scenario';
import { painter } from './sources';

const SOLID_EXTENSIONS = ['stl', 'png', 'tif', 'tiff', 'svg', 'dxf'];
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

/** Opens the dialog that makes another tool's field the starting field. Nothing changes until it is confirmed. */
export async function importField(given?: readonly File[]): Promise<void> {
  const files = given ?? (await pickUploads());
  if (files.length === 0) return;
  const { root } = useChecked.getState();
  if (!useProject.getState().welcome && (!root || !placeAt(root, ['initial', 'file']))) {
    throw InputError.at(files[0].name, 'This model cannot start from a file. Choose File, New, and import it there.');
  }
  const upload = await readUpload(files);
  await painter.holdImport(upload);
  openSheet({ kind: 'import', upload });
}

/** The box that an import is meant for: that of the scenario, or without a project that of a new one. */
export function importTarget(): ImportTarget {
  const { good, reduced } = useChecked.getState();
  if (good && !useProject.getState().welcome) return { grid: good.plan.grid, reduced };
  return { grid: valueAt(parseScenario(NEW_IMPORT), 'grid') as ImportTarget['grid'], reduced: false };
}

/** Carries out what the dialog showed. Gives false if the user would rather keep the project that is open. */
export async function finishImport(
  upload: Upload,
  { initial, grid }: Pick<ImportOutcome, 'initial' | 'grid'>,
): Promise<boolean> {
  const alone = useProject.getState().welcome;
  const target = importTarget();
  if (alone && !(await createProject({ ...NEW_IMPORT, name: upload.name }))) return false;
  const spacing = target.reduced ? grid.spacing : `${Number((grid.spacing * 1e6).toPrecision(9))} µm`;
  const values = {
    initial: { ...initial, file: await attachUpload(upload) },
    'grid.cells': [...grid.cells],
    'grid.size': null,
    ...(grid.spacing !== target.grid.spacing && { 'grid.spacing': spacing }),
  };
  edit(withValues(useDraft.getState().document, values));
  if (alone) suitView();
  return true;
}

export async function takeDropped(files: readonly File[]): Promise<void> {
  const [file] = files;
  const extension = file.name.split('.').at(-1)?.toLowerCase();
  if (bridge && (extension === 'mesogen' || extension === 'json')) return openFile(await bridge.drop(file));
  if (extension === 'mesogen') return copyAndOpen(file);
  if (extension === 'json')
    return void (await createProject(readScenarioText(await bytesOf(file, MAX_SCENARIO_BYTES))));
  if (!SOLID_EXTENSIONS.includes(extension ?? '')) return importField(files);
  const { root } = useChecked.getState();
  if (useProject.getState().welcome || !root || !placeAt(root, ['geometry', 'obstacles'])) {
    throw InputError.at(
      file.name,
      'This is a solid, for a scenario with a geometry. Open or create one, then drop it again.',
    );
  }
  return addSolid(file, extension === 'stl' ? 'stl' : 'mask');
}

import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import type { Command } from 'commander';
import { formatBytes } from '../../shared/core/bytes';
import { InputError, RunError } from '../../shared/core/errors';
import { frameOf } from '../../shared/formats/imported-frame';
import { PROJECT_EXTENSION } from '../../shared/formats/project-manifest';
import { VTU_FORMAT } from '../../shared/formats/vtu-writer';
import { fieldFormats } from '../../shared/formats/write-field';
import { isFluorescence } from '../../shared/physics/optics/settings';
import type { AxisOrder } from '../../shared/scenario/field-import';
import { AXIS_ORDERS } from '../../shared/scenario/field-import';
import { nodePlatform } from '../compute/node-platform';
import { planFields, planTables } from '../exports/data';
import { type MovieRequest, planMovie } from '../exports/movie';
import { type ExportPlan, namesFile } from '../exports/plan';
import { planScenario } from '../exports/scenario';
import { type FrameSource, importedSource, runSource } from '../exports/source';
import { planUnstructured } from '../exports/unstructured';
import { loadFieldFile } from '../files/field-file';
import { makeFolder } from '../files/write';
import { exposeOnCores } from '../pictures/wave-threads';
import { readProject } from '../projects/open';
import { describeIntact, salvageProject } from '../projects/salvage';
import { canonicalPath } from '../projects/store';
import { projectPathOf } from '../sessions/source';
import { chosenFrames, microscopeSettings, pictureSize, plane } from './export-options';
import { interruptible } from './interrupt';
import { choice, collect, wholeNumber } from './options';
import { note, ProgressBar, print, printJson, warn } from './terminal';

interface ExportFlags {
  readonly format?: string;
  readonly out?: string;
  readonly run?: string;
  readonly frames?: string;
  readonly field?: string;
  readonly array?: string;
  readonly axisOrder?: AxisOrder;
  readonly view?: string;
  readonly plane?: MovieRequest['plane'];
  readonly microscope?: readonly string[];
  readonly size?: readonly [number, number];
  readonly fps?: number;
  readonly threads?: number;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

/** Each format with the ending of its files. The first with an ending is the one that `--out` alone implies. */
const ENDINGS = new Map([
  ['csv', '.csv'],
  ...[...fieldFormats, VTU_FORMAT].map(({ id, ending }) => [id, ending] as const),
  ['gif', '.gif'],
  ['png', '.png'],
  ['scenario', '.json'],
  ['project', PROJECT_EXTENSION],
]);

function formatOf({ format, out = '' }: ExportFlags): string {
  const implied = format ?? [...ENDINGS].find(([, ending]) => namesFile(out, ending))?.[0];
  if (implied) return implied;
  if (/\.(mp4|webm)$/i.test(out)) throw InputError.at(out, 'The workbench makes MP4 and WebM. Here use gif or png.');
  throw InputError.at('--format', `Say what to write. Use one of: ${[...ENDINGS.keys()].join(', ')}.`);
}

function planFrames(source: FrameSource, format: string, path: string, flags: ExportFlags): Promise<ExportPlan> {
  const single = format !== 'gif' && format !== 'csv' && namesFile(path, ENDINGS.get(format) ?? '');
  const frames = chosenFrames(flags.frames ?? (single ? 'last' : 'all'), source.frames);
  const request = { path, frames, field: flags.field };
  const fieldFormat = fieldFormats.find(({ id }) => id === format);
  if (fieldFormat) return planFields(source, fieldFormat, request);
  if (format === VTU_FORMAT.id) return planUnstructured(source, request);
  if (format === 'csv') return planTables(source, request);
  if (format !== 'gif' && format !== 'png')
    throw InputError.at('--format', `Only a project can be exported as ${format}.`);
  const [width, height] = flags.size ?? [960, 720];
  const microscope =
    flags.view === 'microscope' || flags.microscope ? microscopeSettings(flags.microscope ?? []) : undefined;
  if (microscope && flags.plane && !isFluorescence(microscope.mode)) {
    warn({ path: '--plane', message: 'Transmitted light is seen along z. Only a slice or fluorescence has a plane.' });
  }
  const movie = { ...request, width, height, framesPerSecond: flags.fps ?? 10, plane: flags.plane, microscope };
  return planMovie(source, format, { ...movie, expose: exposeOnCores(flags.threads ?? nodePlatform.cores) });
}

async function carryOut({ files, bytes, notes, write }: ExportPlan, flags: ExportFlags): Promise<void> {
  notes.forEach(note);
  note(`${files.length} file${files.length === 1 ? '' : 's'}, about ${formatBytes(bytes)}.`);
  const replaced = files.filter((file) => existsSync(file));
  if (replaced.length > 0) {
    const others = replaced.length > 1 ? ` and ${replaced.length - 1} more` : '';
    note(`This ${flags.dryRun ? 'would replace' : 'replaces'} ${replaced[0]}${others}.`);
  }
  if (!flags.dryRun) {
    const bar = new ProgressBar();
    await interruptible(async (signal) => {
      await write({ signal, onProgress: (fraction) => bar.update('Exporting', fraction) }).catch((error) => {
        throw signal.aborted ? new RunError('The export was stopped. The files that it finished are whole.') : error;
      });
    }).finally(() => bar.clear());
  }
  if (flags.json) printJson({ files, bytes, replaced, written: !flags.dryRun });
  else if (!flags.dryRun) print(files.length === 1 ? files[0] : dirname(files[0]));
}

async function copyProject(projectPath: string, out: string, flags: ExportFlags): Promise<void> {
  const path = namesFile(out, PROJECT_EXTENSION) ? out : join(out, basename(projectPath));
  if (!flags.dryRun) await makeFolder(dirname(path));
  note(flags.dryRun ? describeIntact(projectPath) : await salvageProject(projectPath, path));
  if (flags.dryRun && existsSync(path)) note(`${path} exists, and would be kept beside the copy.`);
  if (flags.json) printJson({ files: [path], written: !flags.dryRun });
  else if (!flags.dryRun) print(path);
}

async function exportFile(name: string, flags: ExportFlags): Promise<void> {
  const format = formatOf(flags);
  const projectPath = projectPathOf(name);
  const file = projectPath ?? name;
  const out = flags.out ?? join(dirname(file), `${basename(file, extname(file))}-${format}`);
  if ((await canonicalPath(out)) === (await canonicalPath(file))) {
    throw InputError.at('--out', 'This is the file to be read, and would be lost. Choose another name.');
  }
  if (!projectPath) {
    const imported = frameOf(await loadFieldFile(name, flags), flags.array);
    imported.notes.forEach(note);
    return carryOut(await planFrames(importedSource(basename(name), imported), format, out, flags), flags);
  }
  if (format === 'project') return copyProject(projectPath, out, flags);
  const project = await readProject(projectPath);
  try {
    const { scenario } = flags.run === undefined ? project.manifest : project.run(flags.run);
    const plan =
      format === 'scenario'
        ? planScenario(scenario, await project.assets(flags.run), out)
        : await planFrames(runSource(project, flags.run), format, out, flags);
    await carryOut(plan, flags);
  } finally {
    await project.close();
  }
}

export function addExport(program: Command): void {
  program
    .command('export')
    .description('write fields, tables or movies from a project, or convert a field file')
    .argument('<source>', 'a project, a folder of results or a field file')
    .addOption(
      choice('--format <name>', 'what to write; told from the ending of --out unless given', [...ENDINGS.keys()]),
    )
    .option('--out <path>', 'a file, or a folder for several')
    .option('--run <id>', 'which run of the project; the latest unless given')
    .option('--frames <range>', 'all, last, a number or FIRST:LAST:STEP')
    .option('--field <name>', 'one field only, such as velocity')
    .option('--array <name>', 'in a field file, the array that gives the director')
    .addOption(choice('--axis-order <order>', 'what the indices of a NumPy or MATLAB array stand for', AXIS_ORDERS))
    .addOption(choice('--view <name>', 'what a picture shows; slice unless given', ['slice', 'microscope']))
    .option('--plane <axis[=layer]>', 'the slice or the section by fluorescence, such as y or z=3', plane)
    .option('--microscope <key=value>', 'a setting, such as plate=full or optics=wave; may be repeated', collect)
    .option('--size <WxH>', 'pixels of a picture; 960x720 unless given', pictureSize)
    .option('--fps <count>', 'frames a second of a GIF; 10 unless given', wholeNumber(1, 50))
    .option('--threads <count>', 'CPU threads for wave optics; all cores unless given', wholeNumber(1, 1024))
    .option('--dry-run', 'show the size and write nothing')
    .option('--json', 'print the files and their size as JSON')
    .action(exportFile);
}

import { stat } from 'node:fs/promises';
import type { Command } from 'commander';
import { formatBytes } from '../../shared/core/bytes';
import { formatProblem } from '../../shared/core/errors';
import { formatNumber } from '../../shared/core/numbers';
import { decodeText } from '../../shared/core/text';
import { formatValue, unitIn } from '../../shared/drawing/units';
import type { FieldFile, NamedField } from '../../shared/formats/field-set';
import { remarksOn } from '../../shared/formats/field-set';
import type { FileKind } from '../../shared/formats/identify';
import { identify } from '../../shared/formats/identify';
import { orientationArray } from '../../shared/formats/imported-director';
import { modelOf } from '../../shared/models/registry';
import { readGreyImage, withContrast } from '../../shared/physics/geometry/image';
import { boundsOf, readStl } from '../../shared/physics/geometry/stl';
import { doubtsAbout } from '../../shared/run/doubts/index';
import { parseScenario } from '../../shared/run/parse';
import { hasReducedUnits } from '../../shared/scenario/reduced';
import { loadFieldFile, readDataFile } from '../files/field-file';
import { readScenarioFile } from '../files/scenario-file';
import { DamagedProjectError } from '../projects/errors';
import { readProject } from '../projects/open';
import { describeIntact } from '../projects/salvage';
import { titleOf } from '../sessions/outputs';
import { projectPathOf } from '../sessions/source';
import { computeOf } from './options';
import { print, printJson, table } from './terminal';

/** A project up to this size has every entry read against its checksum. */
const CHECKED_BYTES = 1e9;

interface Report {
  readonly data: object;
  readonly lines: readonly string[];
}

const shown = (value: number | null): string => (value === null ? 'none' : formatNumber(value, 6));

function rangeOf({ data }: NamedField): { min: number | null; max: number | null; nonFinite: number } {
  let min = Infinity;
  let max = -Infinity;
  let nonFinite = 0;
  for (const value of data) {
    if (!Number.isFinite(value)) nonFinite++;
    else {
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
  }
  return min <= max ? { min, max, nonFinite } : { min: null, max: null, nonFinite };
}

function fieldReport(file: FieldFile): Report {
  const { format, cells, spacing, time } = file;
  const notes = remarksOn(file);
  const arrays = file.arrays.map((a) => ({ name: a.name, components: a.components, unit: a.unit, ...rangeOf(a) }));
  const director = orientationArray(file)?.name ?? null;
  const rows = arrays.map((a) => [a.name, String(a.components), shown(a.min), shown(a.max), a.unit ?? '']);
  const lines = [
    `${format}: ${cells.join(' × ')} samples${spacing ? `, spaced ${spacing.map(shown).join(', ')}` : ''}`,
    table([['array', 'components', 'min', 'max', 'unit'], ...rows], '  '),
    ...arrays.filter((a) => a.nonFinite > 0).map((a) => `${a.name} has ${a.nonFinite} values that are not numbers.`),
    director === null
      ? 'It has no director or Q tensor, so it cannot start a run.'
      : `A run can start from ${director}.`,
    ...notes,
  ];
  return { data: { kind: 'field', format, cells, spacing, time, arrays, director, notes }, lines };
}

function meshReport(bytes: Uint8Array, path: string): Report {
  const { encoding, triangles, closed, openEdges, vertices } = readStl(bytes, path);
  const { size, middle } = boundsOf(vertices);
  const lines = [
    `STL mesh (${encoding}): ${triangles} triangles, ${closed ? 'closed' : `with ${openEdges} open edges`}`,
    `It measures ${size.map(shown).join(' × ')} in its own unit.`,
  ];
  return { data: { kind: 'mesh', format: 'STL', encoding, triangles, closed, openEdges, size, middle }, lines };
}

function imageReport(bytes: Uint8Array, path: string, { what, remedy }: FileKind): Report {
  const format = what.split(' ')[1];
  const notes: string[] = [];
  const image = readGreyImage(bytes, path, (text) => notes.push(text));
  const { width, height, levels } = withContrast(image, (text) => notes.push(text));
  const solidShare = levels.reduce((count, level) => count + Number(level < 0.5), 0) / levels.length;
  const lines = [
    `This is ${what}: ${width} × ${height} pixels as a mask, of which ${formatNumber(100 * solidShare)}% are solid.`,
    remedy,
    ...notes,
  ];
  return { data: { kind: 'image', format, width, height, solidShare, notes }, lines };
}

async function scenarioReport(path: string): Promise<Report> {
  const { document, locate } = await readScenarioFile(path);
  try {
    const scenario = parseScenario(document);
    const model = modelOf(scenario);
    const { grid, figures, memoryBytes, ...plan } = model.plan(scenario, computeOf({}));
    const warnings = [...doubtsAbout(document, grid), ...plan.warnings];
    const rows = figures.map((f) => [f.label, formatValue(f.value, unitIn(f.unit, hasReducedUnits(scenario)))]);
    const lines = [
      `Scenario "${scenario.name}": ${model.title}, ${grid.cells.join(' × ')} cells, ${formatBytes(memoryBytes)}`,
      table(rows, '  '),
      ...warnings.map((warning) => `Warning: ${formatProblem(warning)}`),
    ];
    return { data: { kind: 'scenario', scenario, cells: grid.cells, memoryBytes, figures, warnings }, lines };
  } catch (error) {
    throw locate(error);
  }
}

async function projectReport(path: string): Promise<Report> {
  const project = await readProject(path);
  try {
    const { size } = await stat(path);
    const checked = size <= CHECKED_BYTES && !project.opening.recovered;
    if (checked) await project.check();
    const { version, scenario, notes, assets, runs } = project.manifest;
    const rows = runs.map(({ id, name, status, frames, time, checkpoints, provenance }) => {
      const device = provenance.at(-1)?.device ?? '';
      return [id, name, status, String(frames), shown(time), String(checkpoints.length), device];
    });
    const lines = [
      `Project "${titleOf({ scenario })}": ${formatBytes(size)}, format ${version}`,
      rows.length > 0
        ? table([['run', 'name', 'status', 'frames', 'time', 'checkpoints', 'device'], ...rows], '  ')
        : 'No runs.',
      ...(assets.length > 0 ? [`Imported files: ${assets.map(({ name }) => name).join(', ')}`] : []),
      ...(notes === '' ? [] : [`Notes: ${notes}`]),
      ...(project.opening.recovered ? [`This includes work in ${path}.work that is not yet in the file.`] : []),
    ];
    const unsavedWork = project.opening.recovered;
    return {
      data: { kind: 'project', version, bytes: size, checked, unsavedWork, scenario, notes, assets, runs },
      lines,
    };
  } catch (error) {
    throw error instanceof DamagedProjectError
      ? new DamagedProjectError(path, error.damage, describeIntact(path))
      : error;
  } finally {
    await project.close();
  }
}

async function reportOn(path: string): Promise<Report> {
  const projectPath = projectPathOf(path);
  if (projectPath) return projectReport(projectPath);
  const bytes = await readDataFile(path);
  const opening = decodeText(bytes.subarray(0, 200)).trimStart();
  if (/\.stl$/i.test(path) || /^solid/i.test(opening)) return meshReport(bytes, path);
  if (/\.jsonc?$/i.test(path) || /^(\{\s|\{"|\/[/*])/.test(opening)) return scenarioReport(path);
  const kind = identify(bytes);
  if (kind?.use === 'mask') return imageReport(bytes, path, kind);
  if (kind?.use === 'mesh') return meshReport(bytes, path);
  return fieldReport(await loadFieldFile(path, {}, bytes));
}

export function addInspect(program: Command): void {
  program
    .command('inspect')
    .description('say what a project, scenario, field file, image or mesh holds')
    .argument('<file>', 'the file to look into')
    .option('--json', 'print it as JSON')
    .action(async (path: string, { json }: { json?: boolean }) => {
      const { data, lines } = await reportOn(path);
      if (json) printJson(data);
      else print(lines.join('\n'));
    });
}

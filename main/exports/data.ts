import { basename, join } from 'node:path';
import { InputError } from '../../shared/core/errors';
import { profilesCsv, seriesCsv, solitonsCsv } from '../../shared/formats/csv';
import { fieldSetOf } from '../../shared/formats/field-set';
import { writePvd } from '../../shared/formats/vti-writer';
import type { FieldFormat } from '../../shared/formats/write-field';
import {
  type ExportPlan,
  type ExportRequest,
  fieldNamed,
  framePaths,
  namesFile,
  type PlannedFile,
  planOf,
} from './plan';
import type { FrameSource } from './source';
import { planStoredFrames } from './stored-frames';

/** The index by which ParaView plays the frames in `paths`. */
export function seriesIndex(source: FrameSource, { frames, path }: ExportRequest, paths: string[]): PlannedFile {
  const listed = async (index: number, at: number) => ({
    name: basename(paths[at]),
    time: (await source.frame(index, [])).time,
  });
  return { path: join(path, 'series.pvd'), content: async () => writePvd(await Promise.all(frames.map(listed))) };
}

/** A file for each frame. A folder of VTI files also gets the index by which ParaView plays them. */
async function planFieldFiles(source: FrameSource, format: FieldFormat, request: ExportRequest): Promise<ExportPlan> {
  const { frames, path } = request;
  const paths = framePaths(request, format.ending);
  const sample = await source.frame(frames[frames.length - 1]);
  const only = request.field === undefined ? undefined : fieldNamed(source, sample, request.field).name;
  const encode = async (index: number): Promise<Uint8Array> => {
    const set = fieldSetOf(await source.frame(index, only === undefined ? undefined : [only]), source.quantities);
    return format.write({ ...set, arrays: set.arrays.filter(({ name }) => name === (only ?? name)) }, source.reduced);
  };
  const files: PlannedFile[] = frames.map((index, at) => ({ path: paths[at], content: () => encode(index) }));
  if (format.id === 'vti' && !namesFile(path, '.vti')) files.push(seriesIndex(source, request, paths));
  return planOf(files, (await encode(frames[frames.length - 1])).length * frames.length);
}

/** The series as one CSV file, or in a folder together with the solitons and the profiles. */
export async function planTables(source: FrameSource, { path, frames }: ExportRequest): Promise<ExportPlan> {
  const all = await source.analyses();
  if (all.length === 0) throw InputError.at('format', 'Only a run has series. For a table of cells use csv-fields.');
  const analyses = frames.map((index) => all[index]);
  const series = seriesCsv(analyses, source.quantities, source.reduced);
  const tables = new Map([[namesFile(path, '.csv') ? path : join(path, 'series.csv'), series]]);
  if (!namesFile(path, '.csv')) {
    const has = (key: 'solitons' | 'profiles'): boolean => analyses.some((analysis) => analysis[key].length > 0);
    if (has('solitons')) tables.set(join(path, 'solitons.csv'), solitonsCsv(analyses, source.reduced));
    if (has('profiles')) tables.set(join(path, 'profiles.csv'), profilesCsv(analyses, source.reduced));
  }
  const files = [...tables].map(([file, text]) => ({ path: file, content: () => text }));
  return planOf(
    files,
    [...tables.values()].reduce((size, text) => size + Buffer.byteLength(text), 0),
  );
}

export function planFields(source: FrameSource, format: FieldFormat, request: ExportRequest): Promise<ExportPlan> {
  return planStoredFrames(source, request, request.field, (stored) => planFieldFiles(source, format, stored));
}

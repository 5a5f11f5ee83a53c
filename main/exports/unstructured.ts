import { InputError } from '../../shared/core/errors';
import { fieldSetOf } from '../../shared/formats/field-set';
import { VTU_FORMAT, writeVtu } from '../../shared/formats/vtu-writer';
import { tensorFields } from '../../shared/physics/order/fields';
import { seriesIndex } from './data';
import { type ExportPlan, type ExportRequest, fieldNamed, framePaths, namesFile, planOf } from './plan';
import type { FrameSource } from './source';
import { planStoredFrames } from './stored-frames';

/** A VTU file for each frame, with the values on the solver's own mesh or particles. */
async function planVtuFiles(source: FrameSource, request: ExportRequest): Promise<ExportPlan> {
  const { frames, path, field } = request;
  const paths = framePaths(request, VTU_FORMAT.ending);
  const encode = async (index: number): Promise<Uint8Array> => {
    const whole = await source.frame(index);
    const { unstructured } = whole;
    if (!unstructured) throw InputError.at('format', 'These fields lie on a grid, with no mesh or particles. Use vti.');
    const { q } = unstructured.fields;
    const frame = { ...whole, fields: { ...(q && tensorFields(q.data)), ...unstructured.fields } };
    const only = field === undefined ? undefined : fieldNamed(source, frame, field).name;
    const arrays = fieldSetOf(frame, source.quantities).arrays.filter(({ name }) => name === (only ?? name));
    return writeVtu(unstructured, arrays, frame.time);
  };
  const files = frames.map((index, at) => ({ path: paths[at], content: () => encode(index) }));
  const index = namesFile(path, VTU_FORMAT.ending) ? [] : [seriesIndex(source, request, paths)];
  return planOf([...files, ...index], (await encode(frames[frames.length - 1])).length * frames.length);
}

/** A field that was not stored on the grid may still follow from Q, so every frame with fields is tried. */
export function planUnstructured(source: FrameSource, request: ExportRequest): Promise<ExportPlan> {
  return planStoredFrames(source, request, undefined, (stored) => planVtuFiles(source, stored));
}

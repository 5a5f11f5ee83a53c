import { InputError } from '../../shared/core/errors';
import { looseName } from '../../shared/scenario/spelling';
import type { FieldNames } from '../projects/records';
import type { ExportPlan, ExportRequest } from './plan';
import type { FrameSource } from './source';

const lacks = ({ omitted }: FieldNames, field: string): boolean =>
  omitted.some((name) => looseName(name) === looseName(field));

function holds(names: FieldNames, field: string | undefined): boolean {
  return names.stored.length > 0 && (field === undefined || !lacks(names, field));
}

async function refusal(source: FrameSource, asked: number, field: string | undefined): Promise<InputError> {
  let nearest: number | undefined;
  for (let index = 0; index < source.frames; index++) {
    if (!holds(await source.fieldNames(index), field)) continue;
    if (nearest === undefined || Math.abs(index - asked) < Math.abs(nearest - asked)) nearest = index;
  }
  const what = field === undefined ? 'fields' : `field "${field}"`;
  if (nearest !== undefined) {
    return InputError.at(
      'frames',
      `The run stored no ${what} at frame ${asked}. Use frame ${nearest}, the nearest where it did.`,
    );
  }
  const remedy = field === undefined ? 'Take the run further.' : 'Add it to run.storedFields, and run again.';
  return InputError.at('field', `The run stored no ${what}. ${remedy}`);
}

/**
 * Plans an export of those of the requested frames that hold `field`, or any fields if none is named. Its notes say what
 * the run did not store. Throws an InputError if no frame is left.
 */
export async function planStoredFrames<Request extends ExportRequest>(
  source: FrameSource,
  request: Request,
  field: string | undefined,
  planner: (request: Request) => Promise<ExportPlan>,
): Promise<ExportPlan> {
  const frames: number[] = [];
  const omitted = new Set<string>();
  for (const index of request.frames) {
    const names = await source.fieldNames(index);
    if (!holds(names, field)) continue;
    frames.push(index);
    for (const name of names.omitted) omitted.add(name);
  }
  if (frames.length === 0) throw await refusal(source, request.frames[0], field);
  const plan = await planner({ ...request, frames });
  const skipped = request.frames.length - frames.length;
  const notes = [...plan.notes];
  if (skipped > 0) {
    const lacking = field === undefined ? 'only series' : `no "${field}"`;
    notes.push(`${skipped} of the ${request.frames.length} frames hold ${lacking}, and are left out.`);
  }
  if (field === undefined && omitted.size > 0) notes.push(`The run did not store ${[...omitted].join(', ')}.`);
  return { ...plan, notes };
}

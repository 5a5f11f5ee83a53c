import { formatValue, unitIn } from '../../shared/drawing/units';
import { holdsFields } from '../../shared/run/stored-fields';
import type { Contribution, SceneRequest } from './build';
import type { Subject } from './scene';

function wantedFields({ kind, layers }: SceneRequest): string[] {
  if (kind === 'microscope') return ['director'];
  return [
    layers.colour.field,
    ...(layers.glyphs.on || (kind === '3d' && layers.preimages.on) ? ['director'] : []),
    ...(layers.arrows || layers.streamlines.on ? ['velocity'] : []),
    ...(kind === '3d' && layers.isosurface.on ? [layers.isosurface.field] : []),
  ];
}

/** Says where a view shows the fields of an earlier time, or lacks one that the run did not store. */
export function storageNotes({ frame, quantities, reduced, standsIn }: Subject, request: SceneRequest): Contribution {
  if (!holdsFields(frame)) return { notes: ['This frame holds only series.'] };
  const wanted = wantedFields(request);
  const lacking = quantities.filter(({ name }) => wanted.includes(name) && frame.omitted?.includes(name));
  const time = formatValue(frame.time, unitIn('s', reduced));
  return {
    notes: [
      ...(standsIn ? [`This frame holds only series. The fields are those of t = ${time}.`] : []),
      ...(lacking.length > 0 ? [`Not stored in this run: ${lacking.map(({ label }) => label).join(', ')}.`] : []),
    ],
  };
}

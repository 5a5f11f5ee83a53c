import type { Analysis, Frame, Quantity } from '../../shared/core/frame';
import type { Drawable } from '../../shared/drawing/drawable';
import { solidShapesOf } from '../../shared/drawing/solid-shapes';
import type { ImportedFrame } from '../../shared/formats/imported-frame';
import { runDrawables } from '../pictures/drawables';
import type { Project } from '../projects/project';
import type { FieldNames } from '../projects/records';
import { quantitiesOf, titleOf } from '../sessions/outputs';

/** Frames to be exported, read one at a time. */
export interface FrameSource {
  readonly title: string;
  readonly frames: number;
  readonly quantities: readonly Quantity[];
  readonly reduced: boolean;
  /** With `fields`, the others may be left out. */
  frame(index: number, fields?: readonly string[]): Promise<Frame>;
  /** The same frame with the solids and the material that it had. */
  drawable(index: number, fields?: readonly string[]): Promise<Drawable>;
  analyses(): Promise<readonly Analysis[]>;
  fieldNames(index: number): Promise<FieldNames>;
}

/** A run of a project; the latest if none is named. */
export function runSource(project: Project, runId?: string): FrameSource {
  const run = project.run(runId);
  const frame: FrameSource['frame'] = async (index, fields) => (await project.frame(run.id, index, fields)).frame;
  const drawableFor = runDrawables(project, run);
  return {
    title: titleOf(run),
    frames: run.frames,
    ...quantitiesOf(run),
    frame,
    drawable: async (index, fields) => drawableFor(await frame(index, fields)),
    analyses: () => project.analyses(run.id),
    fieldNames: (index) => project.fieldNames(run.id, index),
  };
}

export function importedSource(title: string, { frame, quantities, reduced }: ImportedFrame): FrameSource {
  return {
    title,
    frames: 1,
    quantities,
    reduced,
    frame: async () => frame,
    drawable: async () => ({ frame, quantities, reduced, solids: solidShapesOf(frame) }),
    analyses: async () => [],
    fieldNames: async () => ({ stored: Object.keys(frame.fields), omitted: [] }),
  };
}

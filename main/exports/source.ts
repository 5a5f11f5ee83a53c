import type { Analysis, Frame, Quantity } from '../../shared/core/frame';
import type { ImportedFrame } from '../../shared/formats/imported-frame';
import { modelOf } from '../../shared/models/registry';
import type { OpticalMaterial } from '../../shared/physics/optics/microscope';
import { valueAt } from '../../shared/scenario/document';
import type { Project } from '../projects/project';
import { quantitiesOf, titleOf } from '../sessions/outputs';

/** Frames to be exported, read one at a time. */
export interface FrameSource {
  readonly title: string;
  readonly frames: number;
  readonly quantities: readonly Quantity[];
  readonly reduced: boolean;
  readonly material: OpticalMaterial;
  /** With `fields`, the others may be left out. */
  frame(index: number, fields?: readonly string[]): Promise<Frame>;
  analyses(): Promise<readonly Analysis[]>;
}

/** A run of a project; the latest if none is named. */
export function runSource(project: Project, runId?: string): FrameSource {
  const run = project.run(runId);
  const scenario = modelOf(run.scenario).schema.safeParse(run.scenario).data;
  const index = (key: string): number | undefined => Number(valueAt(scenario, ['material', key])) || undefined;
  return {
    title: titleOf(run),
    frames: run.frames,
    ...quantitiesOf(run),
    material: { ordinaryIndex: index('ordinaryIndex'), extraordinaryIndex: index('extraordinaryIndex') },
    frame: async (at, fields) => (await project.frame(run.id, at, fields)).frame,
    analyses: () => project.analyses(run.id),
  };
}

export function importedSource(title: string, { frame, quantities, reduced }: ImportedFrame): FrameSource {
  return { title, frames: 1, quantities, reduced, material: {}, frame: async () => frame, analyses: async () => [] };
}

import type { Frame } from '../../shared/core/frame';
import { type Drawable, drawableOf, type KnownBlocks } from '../../shared/drawing/drawable';
import { type SolidShapes, solidShapesOf } from '../../shared/drawing/solid-shapes';
import type { RunInfo } from '../../shared/formats/project-manifest';
import { parseStages, type Stage, scenarioOfFrame } from '../../shared/run/parse';
import type { Project } from '../projects/project';

/** Gives a run's frames the solids and the material of their time. Solids are laid out again only after a change. */
export function runDrawables(project: Project, run: RunInfo): (frame: Frame) => Promise<Drawable> {
  let stages: Stage[] | undefined;
  let latest: { readonly scenario: KnownBlocks; readonly solids: SolidShapes | undefined } | undefined;
  return async (frame) => {
    stages ??= parseStages(run.scenario);
    const scenario: KnownBlocks = scenarioOfFrame(stages, frame.time);
    if (!frame.fields.solid) return drawableOf(scenario, frame, undefined);
    if (latest?.scenario !== scenario) {
      latest = { scenario, solids: solidShapesOf(frame, scenario.geometry, await project.assets(run.id)) };
    }
    return drawableOf(scenario, frame, latest.solids);
  };
}

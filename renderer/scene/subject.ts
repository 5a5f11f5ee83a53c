import type { Assets } from '../../shared/core/assets';
import type { Analysis, Frame } from '../../shared/core/frame';
import { drawableOf, type KnownBlocks } from '../../shared/drawing/drawable';
import { solidShapesOf } from '../../shared/drawing/solid-shapes';
import { boundariesSchema } from '../../shared/scenario/boundaries';
import type { Solids, Subject } from './scene';
import { solidsForDisplay } from './solids';

export function solidsOf({ geometry }: KnownBlocks, frame: Frame, assets: Assets): Solids | undefined {
  const shapes = solidShapesOf(frame, geometry, assets);
  return shapes && solidsForDisplay(frame.grid, shapes);
}

export function subjectFor(scenario: KnownBlocks, frame: Frame, solids?: Solids, analysis?: Analysis): Subject {
  const { boundaries } = scenario;
  return {
    ...drawableOf(scenario, frame, solids),
    solids,
    boundaries: boundaries === undefined ? undefined : boundariesSchema.safeParse(boundaries).data,
    defects: analysis?.defects ?? [],
    lines: analysis?.lines ?? [],
  };
}

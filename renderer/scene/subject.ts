import type { Assets } from '../../shared/core/assets';
import type { Analysis, Frame } from '../../shared/core/frame';
import { modelOf } from '../../shared/models/registry';
import { buildParts } from '../../shared/physics/geometry/solids';
import type { BaseScenario } from '../../shared/scenario/base';
import { boundariesSchema } from '../../shared/scenario/boundaries';
import type { Geometry } from '../../shared/scenario/geometry';
import { hasReducedUnits } from '../../shared/scenario/reduced';
import type { Solids, Subject } from './scene';
import { solidsForDisplay } from './solids';

/** The blocks that a model may share with others, and that the display understands. */
export type KnownBlocks = BaseScenario & { geometry?: Partial<Geometry>; boundaries?: unknown; material?: object };

export function solidsOf({ geometry = {} }: KnownBlocks, { grid, fields }: Frame, assets: Assets): Solids | undefined {
  const owner = fields.solid?.data;
  if (!owner) return undefined;
  const { channel = { kind: 'slab' }, obstacles = [] } = geometry;
  const { parts } = buildParts({ channel, obstacles }, grid, assets);
  const count = new Float32Array(owner).reduce((most, part) => Math.max(most, part), 0);
  return solidsForDisplay(
    grid,
    owner,
    parts.length >= count ? parts : Array.from({ length: count }, () => ({ path: 'geometry' })),
  );
}

export function subjectFor(scenario: KnownBlocks, frame: Frame, solids?: Solids, analysis?: Analysis): Subject {
  const { boundaries, material } = scenario;
  return {
    frame,
    solids,
    material,
    quantities: modelOf(scenario).quantities,
    reduced: hasReducedUnits(scenario),
    boundaries: boundaries === undefined ? undefined : boundariesSchema.safeParse(boundaries).data,
    defects: analysis?.defects ?? [],
    lines: analysis?.lines ?? [],
  };
}

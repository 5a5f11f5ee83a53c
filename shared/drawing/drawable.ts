import type { Frame, Quantity } from '../core/frame';
import { type Sampler, sampler } from '../core/sampler';
import { modelOf } from '../models/registry';
import type { OpticalMaterial } from '../physics/optics/indices';
import type { BaseScenario } from '../scenario/base';
import type { Geometry } from '../scenario/geometry';
import { hasReducedUnits } from '../scenario/reduced';
import type { SolidShapes } from './solid-shapes';

/** A frame with all that is needed to draw it. */
export interface Drawable {
  readonly frame: Frame;
  readonly quantities: readonly Quantity[];
  readonly reduced: boolean;
  readonly solids?: SolidShapes;
  readonly material?: OpticalMaterial;
}

/** The blocks that a model may share with others, and that the drawings understand. */
export type KnownBlocks = BaseScenario & { geometry?: Partial<Geometry>; boundaries?: unknown; material?: object };

export function drawableOf(scenario: KnownBlocks, frame: Frame, solids: SolidShapes | undefined): Drawable {
  const { quantities } = modelOf(scenario);
  return { frame, solids, quantities, material: scenario.material, reduced: hasReducedUnits(scenario) };
}

/** Samples a field from the fluid's cells alone. */
export function fieldSampler({ frame, solids, quantities }: Drawable, name: string): Sampler {
  const director = quantities.some((quantity) => quantity.name === name && quantity.kind === 'director');
  return sampler(frame.grid, frame.fields[name], { skip: solids?.owner, director });
}

/** Samples the distance from the solids, in cells, if there are any. */
export function distanceSampler({ frame, solids }: Drawable): Sampler | undefined {
  return solids && sampler(frame.grid, { components: 1, data: solids.distance });
}

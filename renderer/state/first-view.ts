import type { Model } from '../../shared/solvers/model';
import { viewSuitedTo } from '../scene/first-view';
import { readView } from '../scene/settings';
import { useChecked, type Valid } from './scenario';
import { replaceView, setLayers } from './view';

export function suitView(): void {
  const { good, model } = useChecked.getState();
  replaceView(good && model ? viewSuitedTo(good.plan.grid, model.quantities, good.scenario) : readView({}));
}

/** The first soliton of a kind brings the layers that show it, and the last takes them away. */
export function suitLayers({ quantities }: Model, before: Valid, after: Valid): void {
  const [was, is] = [before, after].map(({ plan, scenario }) => viewSuitedTo(plan.grid, quantities, scenario).layers);
  for (const layer of ['isosurface', 'preimages', 'streamlines'] as const) {
    if (is[layer].on !== was[layer].on) setLayers({ [layer]: is[layer] });
  }
}

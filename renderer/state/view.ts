import { create } from 'zustand';
import type { PlotOptions } from '../scene/settings';
import { type Camera, type Layers, type PaneKind, readView, type View } from '../scene/settings';
import type { ReadonlyStore } from './store';

const store = create<View>(() => readView({}));
/** How the project is looked at. It is plain JSON, and is saved with the project. */
export const useView: ReadonlyStore<View> = store;

export function setLayers(change: Partial<Layers>): void {
  store.setState(({ layers }) => ({ layers: { ...layers, ...change } }));
}

type Group = 'colour' | 'glyphs' | 'isosurface' | 'preimages' | 'streamlines' | 'surfaces' | 'microscope';

export function setLayer<Name extends Group>(name: Name, change: Partial<Layers[Name]>): void {
  setLayers({ [name]: { ...store.getState().layers[name], ...change } });
}

export function setCamera(kind: PaneKind, change: Partial<Camera>): void {
  store.setState(({ cameras }) => ({ cameras: { ...cameras, [kind]: { ...cameras[kind], ...change } } }));
}

export function setSweep(change: Partial<View['sweep']>): void {
  store.setState(({ sweep }) => ({ sweep: { ...sweep, ...change } }));
}

export function setExperiment(change: Partial<View['experiment']>): void {
  store.setState(({ experiment }) => ({ experiment: { ...experiment, ...change } }));
}

export function setFit(change: Partial<View['fit']>): void {
  store.setState(({ fit }) => ({ fit: { ...fit, ...change } }));
}

export function setPane(index: number, kind: PaneKind): void {
  store.setState(({ panes }) => ({ panes: panes.with(index, kind) }));
}

export function toggleSplit(): void {
  store.setState(({ panes: [first, second] }) => ({
    panes: second ? [first] : [first, first === 'microscope' ? '3d' : 'microscope'],
  }));
}

export const replaceView = (view: View): void => store.setState(view, true);
export const setPlots = (plots: readonly string[]): void => store.setState({ plots: [...new Set(plots)] });

/** Has the cameras follow the soliton of that id, or with null none. */
export const followSoliton = (follow: number | null): void => store.setState({ follow });

export const setOnShow = (onShow: View['onShow']): void => store.setState({ onShow });

export const setRuler = (ruler: View['ruler']): void => store.setState({ ruler });

export function setPlotOptions(series: string, options: PlotOptions): void {
  store.setState(({ plotOptions }) => ({ plotOptions: { ...plotOptions, [series]: options } }));
}

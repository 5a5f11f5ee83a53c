import { create } from 'zustand';
import { type Camera, type Layers, type PaneKind, readView, type View } from '../scene/settings';

/** How the project is looked at. It is plain JSON, and is saved with the project. */
export const useView = create<View>(() => readView({}));

export function setLayers(change: Partial<Layers>): void {
  useView.setState(({ layers }) => ({ layers: { ...layers, ...change } }));
}

type Group = 'colour' | 'glyphs' | 'isosurface' | 'preimages' | 'streamlines' | 'microscope';

export function setLayer<Name extends Group>(name: Name, change: Partial<Layers[Name]>): void {
  setLayers({ [name]: { ...useView.getState().layers[name], ...change } });
}

export function setCamera(kind: PaneKind, change: Partial<Camera>): void {
  useView.setState(({ cameras }) => ({ cameras: { ...cameras, [kind]: { ...cameras[kind], ...change } } }));
}

export function setSweep(change: Partial<View['sweep']>): void {
  useView.setState(({ sweep }) => ({ sweep: { ...sweep, ...change } }));
}

export function setPane(index: number, kind: PaneKind): void {
  useView.setState(({ panes }) => ({ panes: panes.with(index, kind) }));
}

export function toggleSplit(): void {
  useView.setState(({ panes: [first, second] }) => ({
    panes: second ? [first] : [first, first === 'microscope' ? '3d' : 'microscope'],
  }));
}

/** The scenario key of the wall, obstacle or soliton that was clicked. */
export const useSelection = create<{ path?: string }>(() => ({}));

export const select = (path: string | undefined): void => useSelection.setState({ path });

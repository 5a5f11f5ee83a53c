import { useEffect, useRef, useState } from 'react';
import { create } from 'zustand';
import { messageOf } from '../format';
import type { Scene } from '../scene/scene';
import type { Layers, PaneKind } from '../scene/settings';
import { addFindings, problemsOf } from '../state/scenario';
import { useSelection } from '../state/selection';
import { useSolving } from '../state/solving';
import { type Moment, painter } from '../state/sources';
import type { ReadonlyStore } from '../state/store';

export interface Painted {
  readonly scene: Scene;
  readonly moment: Moment;
  readonly kind: PaneKind;
  readonly layers: Layers;
}

/** What was last drawn, for the display panel to offer controls for. */
interface PaintedFacts extends Pick<Scene, 'fields' | 'overlays' | 'level' | 'scale'> {
  readonly grid?: Scene['grid'];
  /** How many panes are behind, for playback to wait on. */
  readonly busy: number;
}

const store = create<PaintedFacts>(() => ({ fields: [], overlays: [], busy: 0 }));
export const usePainted: ReadonlyStore<PaintedFacts> = store;

export async function paint(
  moment: Moment,
  kind: PaneKind,
  layers: Layers,
  purpose: 'screen' | 'export',
  selected?: string,
): Promise<Painted> {
  const scene = await painter.scene(moment.source, {
    kind,
    layers,
    trails: moment.trails,
    markWalls: !moment.source.frame,
    selected,
    fine: purpose === 'export',
  });
  return { scene, moment, kind, layers };
}

const LONGEST_REST_MS = 500;

/** A solver on the CPU shares it with the views, which therefore rest for as long as they have worked. */
async function yieldToSolver(workedMs: number): Promise<void> {
  const { id, device } = useSolving.getState();
  if (id === undefined || device?.backend !== 'cpu') return;
  await new Promise((resolve) => setTimeout(resolve, Math.min(workedMs, LONGEST_REST_MS)));
}

/** The scene for the latest request. Requests that are overtaken while the worker is busy are never made. */
export function useScene(
  moment: Moment | undefined,
  kind: PaneKind,
  layers: Layers,
): { painted?: Painted; failure?: string } {
  const [result, setResult] = useState<{ painted?: Painted; failure?: string }>({});
  const selected = useSelection(({ path }) =>
    kind === '3d' && /^boundaries|^geometry.channel/.test(path ?? '') ? path : undefined,
  );
  const queue = useRef<{ next?: () => Promise<void>; working?: boolean }>({});

  useEffect(() => {
    if (!moment) return;
    const { source } = moment;
    const state = queue.current;
    state.next = async () => {
      try {
        const painted = await paint(moment, kind, layers, 'screen', selected);
        setResult({ painted });
        const { grid, fields, overlays, level, scale } = painted.scene;
        store.setState({ grid, fields, overlays, ...(level && { level }), ...(scale && { scale }) });
        if (!source.frame) addFindings(source.document, [], await painter.warnings(source));
      } catch (error) {
        if (source.frame) setResult(({ painted }) => ({ painted, failure: messageOf(error) }));
        else addFindings(source.document, problemsOf(error), []);
      }
    };
    if (state.working) return;
    state.working = true;
    store.setState(({ busy }) => ({ busy: busy + 1 }));
    void (async () => {
      while (state.next) {
        const task = state.next;
        state.next = undefined;
        const began = performance.now();
        await task();
        // Waits for the screen, so that a hidden window builds nothing and a slow one is not flooded.
        await new Promise(requestAnimationFrame);
        await yieldToSolver(performance.now() - began);
      }
      state.working = false;
      store.setState(({ busy }) => ({ busy: busy - 1 }));
    })();
  }, [moment, kind, layers, selected]);

  return result;
}

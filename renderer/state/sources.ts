import { useMemo } from 'react';
import type { Analysis } from '../../shared/core/frame';
import { scale, type Vec3 } from '../../shared/core/vector';
import type { RunInfo } from '../../shared/formats/project-manifest';
import { isOptical } from '../../shared/scenario/fixed-keys';
import { asRecord } from '../form/schema';
import type { Trail } from '../scene/scene';
import type { Painter } from '../worker/painter';
import type { Source } from '../worker/subjects';
import { connectWorker } from './host';
import { withOpticsOf } from './live-edits';
import { useProject } from './project';
import { indexNearest, runOf, type Shown, shownIndex, useRuns } from './runs';
import { useChecked } from './scenario';

export const painter = connectWorker<Painter>(
  new Worker(new URL('../worker/painter.ts', import.meta.url), { type: 'module' }),
);

const MOST_TRAIL_POINTS = 400;

/** One moment of one run, or a starting field: all that a pane needs besides the view's settings. */
export interface Moment {
  readonly source: Source;
  readonly trails: readonly Trail[];
  readonly analysis?: Analysis;
}

function trailsUpTo(analyses: readonly Analysis[], last: number): Trail[] {
  const trails = new Map(analyses[last].solitons.map(({ id }): [number, Vec3[]] => [id, []]));
  const stride = Math.ceil((last + 1) / MOST_TRAIL_POINTS);
  for (let index = last % stride; index <= last; index += stride) {
    for (const { id, position } of analyses[index].solitons) trails.get(id)?.push(position);
  }
  return [...trails.values()];
}

export function momentOf(document: RunInfo['scenario'], { id, analyses }: Shown, index: number): Moment {
  const analysis = analyses[index];
  return {
    source: { project: useProject.getState().serial, document, frame: { run: id, index, time: analysis.time } },
    trails: trailsUpTo(analyses, index),
    analysis,
  };
}

/** What the first pane shows, or with `other` the compared run at the nearest time. */
export function useMoment(other = false): Moment | undefined {
  const project = useProject((state) => state.serial);
  const draft = useChecked((checked) => checked.good?.document);
  const shown = useRuns((state) => (other ? state.compared : state.shown));
  const own = useRuns((state) => runOf(state, shown?.id)?.scenario);
  const document = useMemo(() => (own && !other ? withOpticsOf(draft, own) : own), [own, other, draft]);
  const optics = JSON.stringify(
    Object.entries(asRecord(document?.material)).filter(([key]) => isOptical(`material.${key}`)),
  );
  const index = useRuns((state) => {
    if (!other || !shown?.analyses.length) return other ? -1 : shownIndex(state);
    return indexNearest(shown.analyses, state.shown?.analyses[shownIndex(state)]?.time ?? 0);
  });
  const analysis = shown?.analyses[index];
  const preview = analysis && document ? undefined : draft;
  return useMemo(() => {
    if (shown && document && analysis) return momentOf(document, shown, index);
    return preview && { source: { project, document: preview }, trails: [] };
  }, [project, preview, analysis, optics]);
}

/** Where a followed soliton is, in cells. */
export function followed({ analysis }: Moment, id: number | null, spacing: number): Vec3 | undefined {
  const soliton = analysis?.solitons.find((one) => one.id === id);
  return soliton && scale(soliton.position, 1 / spacing);
}

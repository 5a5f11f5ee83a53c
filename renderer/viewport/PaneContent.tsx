import type { ReactElement } from 'react';
import { Comparison } from '../experiment/Comparison';
import { useApp } from '../state/app';
import { FaceTags } from './FaceTags';
import { Handles } from './Handles';
import { Picture } from './Picture';
import { Probe } from './Probe';
import { PALETTES } from './palette';
import type { Projection } from './projection';
import { Ruler } from './Ruler';
import type { Painted } from './use-scene';

interface PaneContentProps {
  readonly painted: Painted;
  readonly view: Projection;
  /** Where the pointer hovers, in pixels from the pane's corner. */
  readonly pointer?: readonly [number, number];
  /** Whether the user's micrograph is shown with the picture. */
  readonly comparing: boolean;
}

/** The picture and what lies over it: tags and handles while setting up, and the values under the pointer. */
export function PaneContent({ painted, view, pointer, comparing }: PaneContentProps): ReactElement {
  const palette = PALETTES[useApp((app) => app.theme)];
  const { scene, moment, kind, layers } = painted;
  const settingUp = !moment.source.frame;
  return (
    <>
      <Picture {...{ scene, view, palette }}>{comparing && <Comparison {...{ scene, view }} />}</Picture>
      {settingUp && kind === '3d' && layers.walls && <FaceTags view={view} grid={scene.grid} />}
      {settingUp && !comparing && <Handles view={view} />}
      <Ruler {...{ painted, view }} />
      {pointer && !comparing && <Probe {...{ painted, view, pointer }} />}
    </>
  );
}

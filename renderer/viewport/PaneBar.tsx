import { Columns2, Crosshair, Maximize, Plus, Rotate3d, Ruler } from 'lucide-react';
import type { ReactElement } from 'react';
import { AXES, AXIS_NAMES } from '../../shared/core/vector';
import { Button, IconButton } from '../controls/Button';
import { type Option, Segments } from '../controls/inputs';
import { MenuButton } from '../controls/MenuButton';
import { optionLabel, titleOf } from '../form/schema';
import { defaultCamera, type PaneKind } from '../scene/settings';
import { addAndSelect, placeableLists } from '../state/placement';
import { shownAnalysis, useRuns } from '../state/runs';
import { useChecked } from '../state/scenario';
import { followSoliton, setCamera, setLayers, setPane, setRuler, toggleSplit, useView } from '../state/view';

export const PANE_KINDS: readonly Option<PaneKind>[] = [
  { value: '3d', label: '3D' },
  { value: 'slice', label: 'Slice' },
  { value: 'microscope', label: 'Microscope' },
];

export const PLANES = AXES.map((axis) => ({
  value: axis,
  label: AXIS_NAMES.filter((_, other) => other !== axis).join(''),
})).reverse();

const PRESETS = {
  Oblique: {},
  'From above': { azimuth: -90, elevation: 90 },
  'From the side': { azimuth: -90, elevation: 0 },
  'Along x': { azimuth: 180, elevation: 0 },
};

function AddMenu(): ReactElement | null {
  const root = useChecked((checked) => checked.root);
  const groups = (root ? placeableLists(root) : []).map(({ list, kinds }) => ({
    title: titleOf(list),
    items: kinds.map((kind) => ({
      label: kind.title ? optionLabel(kind) : titleOf(list).replace(/s$/, ''),
      help: kind.description,
      onSelect: () => addAndSelect(list, kind),
    })),
  }));
  if (groups.length === 0) return null;
  return (
    <MenuButton groups={groups}>
      <Button icon={Plus} aria-label="Add to the scene">
        <span className="optional">Add</span>
      </Button>
    </MenuButton>
  );
}

function FollowButton(): ReactElement | null {
  const follow = useView((view) => view.follow);
  const solitons = useRuns((state) => shownAnalysis(state)?.solitons) ?? [];
  if (solitons.length === 0 && follow === null) return null;
  // Each press moves on to the next soliton, and after the last one back to the box.
  const next = solitons[solitons.findIndex(({ id }) => id === follow) + 1]?.id ?? null;
  return (
    <IconButton
      icon={Crosshair}
      label="Follow a soliton"
      aria-pressed={follow !== null}
      onClick={() => followSoliton(next)}
    />
  );
}

function RulerButton(): ReactElement {
  const isOn = useView((view) => view.ruler !== null);
  const across = [0.25, 0.75].map((share) => [share, 0.5, 0.5] as const);
  return <IconButton icon={Ruler} label="Ruler" aria-pressed={isOn} onClick={() => setRuler(isOn ? null : across)} />;
}

interface PaneBarProps {
  readonly index: number;
  readonly kind: PaneKind;
  /** Names the run, when two are compared. */
  readonly caption?: string;
}

export function PaneBar({ index, kind, caption }: PaneBarProps): ReactElement {
  const plane = useView((view) => view.layers.plane);
  const split = useView((view) => view.panes.length > 1);
  const presets = Object.entries(PRESETS).map(([label, angles]) => ({
    label,
    onSelect: () => setCamera('3d', { ...defaultCamera(), ...angles }),
  }));
  return (
    <div className="pane-bar">
      <Segments label="View" value={kind} options={PANE_KINDS} onChange={(next) => setPane(index, next)} />
      {kind === 'slice' && (
        <Segments label="Slice plane" value={plane} options={PLANES} onChange={(next) => setLayers({ plane: next })} />
      )}
      {index === 0 && !caption && <AddMenu />}
      <span className="grow clip muted">{caption}</span>
      {index === 0 && <FollowButton />}
      {index === 0 && <RulerButton />}
      {kind === '3d' ? (
        <MenuButton groups={[{ items: presets }]}>
          <IconButton icon={Rotate3d} label="Camera presets" />
        </MenuButton>
      ) : (
        <IconButton icon={Maximize} label="Fit the view" onClick={() => setCamera(kind, defaultCamera())} />
      )}
      {!caption && index === +split && (
        <IconButton icon={Columns2} label="Split the view" aria-pressed={split} onClick={toggleSplit} />
      )}
    </div>
  );
}

import { Anchor, Box, FlaskConical, type LucideIcon, Orbit, Sigma, SquareDashed, Timer, Zap } from 'lucide-react';
import { CHANNEL_SURFACES } from '../../shared/scenario/channel-faces';
import { type KeyPath, valueAt } from '../../shared/scenario/document';
import { asRecord, childPlaces, type Place, placesUnder } from '../form/schema';

export interface SetupTab {
  readonly id: string;
  readonly label: string;
  readonly icon: LucideIcon;
  /** The top-level keys that it shows. Those that no tab claims go to Model, so that a new model needs no change here. */
  readonly keys: readonly string[];
}

export const ANCHORING = 'anchoring';

export const SETUP_TABS: readonly SetupTab[] = [
  { id: 'geometry', label: 'Geometry', icon: Box, keys: ['grid', 'geometry'] },
  { id: 'model', label: 'Model', icon: Sigma, keys: [] },
  { id: 'material', label: 'Material', icon: FlaskConical, keys: ['material'] },
  { id: ANCHORING, label: 'Anchoring', icon: Anchor, keys: [ANCHORING] },
  { id: 'boundaries', label: 'Boundaries', icon: SquareDashed, keys: ['boundaries'] },
  { id: 'drive', label: 'Drive', icon: Zap, keys: ['flow', 'drive', 'changes'] },
  { id: 'initial', label: 'Initial state', icon: Orbit, keys: ['initial'] },
  { id: 'run', label: 'Run', icon: Timer, keys: ['name', 'description', 'run', 'analysis', 'numerics'] },
];

const isChannelSurface = ([block, part, key]: KeyPath): boolean =>
  block === 'geometry' && part === 'channel' && CHANNEL_SURFACES.some((surface) => surface === key);

export const holdsAnchoring = ({ path }: Place): boolean =>
  path.at(-1) === ANCHORING || (path.length === 3 && isChannelSurface(path));

/** A channel without a height has only sides, which its own anchoring serves. */
function isOffered(place: Place, root: Place): boolean {
  const channel = asRecord(valueAt(root.value, 'geometry.channel'));
  return (
    !isChannelSurface(place.path) || place.value !== undefined || channel.height !== undefined || channel.kind === 'stl'
  );
}

/** The tab on which a key such as `boundaries.z.low.anchoring` is edited. */
export function tabOf(path: string): string {
  const keys = path.split(/[.[]/);
  if (keys.includes(ANCHORING) || isChannelSurface(keys)) return ANCHORING;
  return SETUP_TABS.find((tab) => tab.keys.includes(keys[0]))?.id ?? 'model';
}

export function placesOn({ id, keys }: SetupTab, root: Place): Place[] {
  if (id === ANCHORING) return placesUnder(root).filter((place) => holdsAnchoring(place) && isOffered(place, root));
  const rank = ({ path }: Place): number => keys.indexOf(String(path[0]));
  return childPlaces(root)
    .filter(({ path, schema }) => schema.const === undefined && tabOf(String(path[0])) === id)
    .sort((a, b) => rank(a) - rank(b));
}

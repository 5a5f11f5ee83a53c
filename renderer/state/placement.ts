import type { Json } from '../../shared/core/frame';
import type { Grid } from '../../shared/core/grid';
import { length, scale, subtract, type Vec3, vec3 } from '../../shared/core/vector';
import { formatPath, type ScenarioDocument, valueAt } from '../../shared/scenario/document';
import type { JsonSchema } from '../../shared/scenario/json-schema';
import {
  asList,
  asRecord,
  effective,
  formOf,
  freshValue,
  itemSchema,
  optionsOf,
  type Place,
  placeAt,
  placesUnder,
} from '../form/schema';
import { edit, useChecked, type Valid } from './scenario';
import { select, selectToPlace, useSelection } from './selection';

const positionKey = (form: JsonSchema | undefined): string | undefined =>
  ['center', 'position'].find((key) => form?.properties?.[key]?.prefixItems);

/** An entry of a list that has a position, such as an obstacle, a soliton or a probe. Lengths are in cells. */
export interface Placed {
  readonly place: Place;
  readonly centre: Vec3;
  /** Half its width, if it has a size that can be dragged. */
  readonly reach?: number;
  movedTo(centre: Vec3): ScenarioDocument;
  resizedTo(reach: number): ScenarioDocument;
}

/** A length in cells as a scenario writes it. */
function lengthValue({ spacing }: Grid, cells: number): Json {
  const { reduced } = useChecked.getState();
  const rounded = Number(((cells * spacing) / (reduced ? 1 : 1e-6)).toPrecision(4));
  return reduced ? rounded : `${rounded} µm`;
}

const pointValue = (grid: Grid, point: Vec3): Json => point.map((cells) => lengthValue(grid, cells));

function defaultCentre({ cells }: Grid, kind: Json | undefined): Vec3 {
  return [cells[0] / 2, cells[1] / 2, String(kind).endsWith('grating') ? 0 : cells[2] / 2];
}

export function placedEntries(root: Place, { scenario, plan: { grid } }: Valid): Placed[] {
  return placesUnder(root).flatMap((place): Placed[] => {
    const key = typeof place.path.at(-1) === 'number' && positionKey(formOf(place.schema, place.value));
    const parsed = valueAt(scenario, place.path);
    if (!key || parsed === undefined) return [];
    const { radius, size, kind, [key]: position } = asRecord(parsed);
    const inCells = (value: Json): Vec3 => scale(value as Vec3, 1 / grid.spacing);
    const reach =
      typeof radius === 'number' ? radius / grid.spacing : Array.isArray(size) ? inCells(size)[0] / 2 : undefined;
    const withValues = (values: ScenarioDocument): ScenarioDocument =>
      place.with({ ...asRecord(place.value), ...values });
    return [
      {
        place,
        reach,
        centre: position === undefined ? defaultCentre(grid, kind) : inCells(position),
        movedTo: (centre) => withValues({ [key]: pointValue(grid, centre) }),
        resizedTo: (to) =>
          withValues(
            Array.isArray(size)
              ? { size: pointValue(grid, scale(inCells(size), to / (reach ?? to))) }
              : { radius: lengthValue(grid, to) },
          ),
      },
    ];
  });
}

/** The lists whose entries have positions, with the kinds that each offers. */
export function placeableLists(root: Place): { list: Place; kinds: readonly JsonSchema[] }[] {
  return placesUnder(root).flatMap((list) => {
    const item = itemSchema(list.schema);
    const kinds = item ? (optionsOf(item) ?? [item]).filter(positionKey) : [];
    return kinds.length > 0 ? [{ list, kinds }] : [];
  });
}

/** The middle of the box, or where that is taken the first clear spot, upstream first. */
function freeSpot(root: Place, good: Valid, kind: Json | undefined): Vec3 {
  const { grid } = good.plan;
  const middle = defaultCentre(grid, kind);
  const taken = placedEntries(root, good);
  const spots = [1, 0.5, 1.5].flatMap((y) =>
    [1, 0.45, 1.55].map((x): Vec3 => [x * middle[0], y * middle[1], middle[2]]),
  );
  return (
    spots.find((spot) => taken.every(({ centre }) => length(subtract(centre, spot)) > grid.cells[0] / 8)) ?? middle
  );
}

const halfway = (duration: number, reduced: boolean): Json => (reduced ? duration / 2 : `${duration / 2} s`);

/** Appends an entry of one kind to a list, placed in the box if it has a position. Gives its key. */
export function addEntry(list: Place, kind: JsonSchema): string {
  const { root, good, reduced } = useChecked.getState();
  const entries = asList(effective(list));
  const key = positionKey(kind);
  let entry = freshValue(kind, reduced);
  if (root && good) {
    const { grid } = good.plan;
    const across = (share: number): Json =>
      pointValue(
        grid,
        vec3((axis) => grid.cells[axis] * (axis === 2 ? share : 0.5)),
      );
    if (list.path[0] === 'changes') entry = { ...asRecord(entry), at: halfway(good.scenario.run.duration, reduced) };
    else if (key) entry = { ...asRecord(entry), [key]: pointValue(grid, freeSpot(root, good, asRecord(entry).kind)) };
    else if (kind.properties?.from && kind.properties.samples)
      entry = { ...asRecord(entry), from: across(0), to: across(1) };
  }
  edit(list.with([...entries, entry]));
  return formatPath([...list.path, entries.length]);
}

export function addAndSelect(list: Place, kind: JsonSchema): void {
  selectToPlace(addEntry(list, kind));
}

/** Moves the entry that waits to be placed to where `pointAt` says, given its centre. Gives false if none waits. */
export function placeWaiting(pointAt: (centre: Vec3, grid: Grid) => Vec3): boolean {
  const { path, placing } = useSelection.getState();
  const { root, good } = useChecked.getState();
  const entry =
    placing && root && good && placedEntries(root, good).find(({ place }) => formatPath(place.path) === path);
  if (!entry || !good) return false;
  edit(entry.movedTo(pointAt(entry.centre, good.plan.grid)));
  select(path);
  return true;
}

/** Adds a copy of an entry in a clear spot, from which the next click moves it. */
export function duplicate({ place, centre }: Placed): void {
  const { root, good } = useChecked.getState();
  const list = root && placeAt(root, place.path.slice(0, -1));
  const key = positionKey(formOf(place.schema, place.value));
  if (!list || !root || !good || !key) return;
  const [x, y] = freeSpot(root, good, asRecord(place.value).kind);
  const entries = asList(list.value);
  edit(list.with([...entries, { ...asRecord(place.value), [key]: pointValue(good.plan.grid, [x, y, centre[2]]) }]));
  selectToPlace(formatPath([...list.path, entries.length]));
}

/** Whether an entry can be repeated in a regular array, and is not yet. */
export function canMakeArray({ place }: Placed): boolean {
  const { array, scatter } = asRecord(place.value);
  return placeAt(place, ['array']) !== undefined && !array && !scatter;
}

/** Repeats an entry evenly over the box, and shows its settings, among which the array's are. */
export function makeArray({ place }: Placed, count: Vec3): void {
  edit(place.with({ ...asRecord(place.value), array: { count: [...count] } }));
  select(formatPath(place.path));
}

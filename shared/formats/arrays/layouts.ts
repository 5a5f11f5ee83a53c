import type { Vec3 } from '../../core/vector';
import { AXES, AXIS_NAMES, vec3 } from '../../core/vector';
import type { AxisOrder } from '../../scenario/field-import';

/** One way to read the shape of an array. Each number is a place in the shape, or −1 for an axis that it lacks. */
export interface ArrayLayout {
  readonly order: AxisOrder;
  readonly places: Vec3;
  /** One place for a vector or a list of a tensor's entries, two for a matrix, and none for a scalar. */
  readonly componentPlaces: readonly number[];
  readonly cells: Vec3;
  readonly components: number;
  /** Set for a reading that nobody would assume, which only a grid of just its shape can call for. */
  readonly rare: boolean;
}

const ORIENTED = [3, 5, 6, 9];

/** Drops axes of length one from an array that has more than three: first from its start, then from its end. */
function squeezed(places: readonly number[], shape: readonly number[]): number[] {
  const kept = [...places];
  while (kept.length > 3) {
    const single = shape[kept[0]] === 1 ? 0 : kept.findLastIndex((place) => shape[place] === 1);
    if (single < 0) break;
    kept.splice(single, 1);
  }
  return kept;
}

function componentPlacesOf(shape: readonly number[]): number[][] {
  const counts = (size: number): boolean => size > 1 || shape.length <= 4;
  const [first, last] = [shape.findIndex(counts), shape.findLastIndex(counts)];
  const fits = (place: number): boolean => shape[place] === 2 || ORIENTED.includes(shape[place]);
  const matrices = [
    [last - 1, last],
    [first, first + 1],
  ].filter((pair) => pair.every((place) => shape[place] === 3));
  return [...[last, first].filter(fits).map((place) => [place]), ...matrices];
}

/** The readings of a shape as a vector or a tensor, or as a scalar, from the likeliest. The first three orders are usual. */
export function layoutsOf(shape: readonly number[], orders: readonly AxisOrder[], scalar: boolean): ArrayLayout[] {
  const layouts: ArrayLayout[] = [];
  for (const componentPlaces of scalar ? [[]] : componentPlacesOf(shape)) {
    const components = componentPlaces.reduce((product, place) => product * shape[place], 1);
    const spatial = squeezed(
      [...shape.keys()].filter((place) => !componentPlaces.includes(place)),
      shape,
    );
    for (const lacking of [[], ['z', 'y', 'x'], ['xy', 'yz', 'xz'], ['']][spatial.length] ?? []) {
      for (const [rank, order] of orders.entries()) {
        const present = [...order].filter((axis) => !lacking.includes(axis));
        const places = vec3((axis) => spatial[present.indexOf(AXIS_NAMES[axis])] ?? -1);
        const rare = rank >= 3 || components === 2 || !['', 'z'].includes(lacking);
        layouts.push({ order, places, componentPlaces, components, rare, cells: vec3((a) => shape[places[a]] ?? 1) });
      }
    }
  }
  return layouts;
}

/** Sides whose ratios differ by less than this count as in proportion, as N + 1 nodes are with N cells. */
const IN_PROPORTION = 1.15;

/** 0 where the samples are the grid's cells, 1 where they are in proportion with them, and otherwise 2. */
export function misfit(cells: Vec3, grid?: Vec3): number {
  if (!grid) return 2;
  if (String(cells) === String(grid)) return 0;
  const axes = AXES.filter((axis) => cells[axis] > 1);
  if (axes.some((axis) => grid[axis] === 1)) return 2;
  const ratios = axes.map((axis) => grid[axis] / cells[axis]);
  return Math.max(...ratios) <= IN_PROPORTION * Math.min(...ratios) ? 1 : 2;
}

/** Two layouts with the same key give the same field. */
export const keyOf = ({ places, cells, componentPlaces }: ArrayLayout): string =>
  String([...AXES.map((axis) => (cells[axis] > 1 ? places[axis] : -1)), ...componentPlaces]);

/** The layouts that fit the grid best, from the likeliest, with each field once. */
export function bestLayouts(layouts: readonly ArrayLayout[], grid?: Vec3): ArrayLayout[] {
  const score = ({ cells, rare }: ArrayLayout): number => {
    if (!rare) return misfit(cells, grid);
    return misfit(cells, grid) === 0 ? 0.5 : Infinity;
  };
  const least = Math.min(2, ...layouts.map(score));
  const best = layouts.filter((layout) => score(layout) === least);
  return best.filter((layout, at) => best.findIndex((other) => keyOf(other) === keyOf(layout)) === at);
}

/** Such as "(z, y, x, 3)". */
export function describeLayout({ places }: ArrayLayout, shape: readonly number[]): string {
  return `(${shape.map((size, place) => AXIS_NAMES[places.indexOf(place)] ?? size).join(', ')})`;
}

import { InputError } from '../../core/errors';
import type { Vec3 } from '../../core/vector';
import { AXIS_NAMES, vec3 } from '../../core/vector';
import type { AxisOrder } from '../../scenario/field-import';
import { AXIS_ORDERS } from '../../scenario/field-import';
import { componentNames } from '../components';
import type { FieldFile, NamedField, ReadOptions } from '../field-set';
import { namesDirector } from '../imported-director';
import type { NpyArray } from '../npy';
import { gathered } from '../reorder';
import type { ArrayLayout } from './layouts';
import { bestLayouts, describeLayout, keyOf, layoutsOf, misfit } from './layouts';

/** The arrays of a NumPy or MATLAB file, which does not say what their indices stand for. */
export interface ArrayFile {
  readonly format: string;
  readonly arrays: ReadonlyMap<string, NpyArray>;
  /** What the format's own users mostly mean. */
  readonly usualOrder: AxisOrder;
  readonly notes?: readonly string[];
}

const isCoordinate = (name: string): boolean => /^[xyz]$/i.test(name);
const isAboutGrid = (name: string): boolean => isCoordinate(name) || name === 'time' || name === 'spacing';
const isLine = ({ shape }: NpyArray): boolean => shape.filter((size) => size > 1).length <= 1;

const coordinatesOf = ({ arrays }: ArrayFile): (NpyArray | undefined)[] =>
  AXIS_NAMES.map((name) => arrays.get(name) ?? arrays.get(name.toUpperCase()));

function stridesOf({ shape, fortranOrder }: NpyArray): number[] {
  const product = (sizes: readonly number[]): number => sizes.reduce((all, size) => all * size, 1);
  return shape.map((_, place) => product(fortranOrder ? shape.slice(0, place) : shape.slice(place + 1)));
}

function fieldOf(name: string, array: NpyArray, { cells, places, componentPlaces }: ArrayLayout): NamedField {
  const strides = stridesOf(array);
  const offsets = componentPlaces.reduce(
    (all, place) =>
      all.flatMap((offset) => [...Array(array.shape[place]).keys()].map((at) => offset + at * strides[place])),
    [0],
  );
  const planar = offsets.length === 2;
  const all = planar ? [...offsets, 0] : offsets;
  const data = gathered(
    array.data,
    cells,
    vec3((axis) => strides[places[axis]] ?? 0),
    all,
  );
  for (let at = 2; planar && at < data.length; at += 3) data[at] = 0;
  return { name, components: all.length, data };
}

/** The order that arrays of coordinates, such as those of meshgrid, show by the index along which each one changes. */
function orderOfCoordinates(file: ArrayFile): AxisOrder | undefined {
  const places = coordinatesOf(file).map((array) =>
    array && !isLine(array)
      ? stridesOf(array).findIndex((stride, place) => array.shape[place] > 1 && array.data[stride] !== array.data[0])
      : -1,
  );
  const known = AXIS_NAMES.filter((_, axis) => places[axis] >= 0);
  if (known.length < 2) return undefined;
  const sequence = known.toSorted((a, b) => places[AXIS_NAMES.indexOf(a)] - places[AXIS_NAMES.indexOf(b)]).join('');
  return AXIS_ORDERS.find((order) => [...order].filter((axis) => sequence.includes(axis)).join('') === sequence);
}

/** The samples along each axis, where the file lists their coordinates. */
function cellsOfCoordinates(file: ArrayFile): Vec3 | undefined {
  const [x, y, z] = coordinatesOf(file).map((array) => (array && isLine(array) ? array.data.length : undefined));
  return x && y ? [x, y, z ?? 1] : undefined;
}

function spacingOf(file: ArrayFile, { places, cells }: ArrayLayout): Vec3 | undefined {
  const given = file.arrays.get('spacing')?.data;
  if (given) return vec3((axis) => given[axis] ?? given[0] ?? 1);
  const steps = coordinatesOf(file).map((array, axis) => {
    const next = array && cells[axis] > 1 ? array.data[isLine(array) ? 1 : stridesOf(array)[places[axis]]] : undefined;
    return array && next !== undefined ? next - array.data[0] : 0;
  });
  const first = steps.find(Boolean);
  return first ? vec3((axis) => steps[axis] || Math.abs(first)) : undefined;
}

function noField({ arrays }: ArrayFile): InputError {
  const shapes = [...arrays.values()].slice(0, 6).map(({ shape }) => `(${shape.join(', ')})`);
  const remedy = 'Save one moment of the director, shaped (z, y, x, 3), or its components as nx, ny and nz.';
  return InputError.at('', `No array is a field: ${shapes.join(', ') || 'there are none'}. ${remedy}`);
}

/** The array that sets the box, with its best layouts: the one asked for, else the director, else the largest. */
function leadingArray(file: ArrayFile, orders: readonly AxisOrder[], { array: asked, cells }: ReadOptions) {
  const listed = cellsOfCoordinates(file);
  const parts = componentNames([...file.arrays.keys()]);
  const candidates = [...file.arrays].flatMap(([name, { shape, data }]) => {
    if (isAboutGrid(name) || data.length === 0) return [];
    const scalars = shape.length > 1 || parts.includes(name) ? layoutsOf(shape, orders, true) : [];
    const oriented = parts.includes(name) ? [] : layoutsOf(shape, orders, false);
    const onListed = [...oriented, ...scalars].filter((layout) => misfit(layout.cells, listed) === 0);
    const choices = [bestLayouts(onListed, listed), bestLayouts(oriented, cells), bestLayouts(scalars, cells)];
    const layouts = choices.find(({ length }) => length > 0);
    if (!layouts) return [];
    const usual = bestLayouts(layouts[0].components > 1 ? oriented : scalars).at(0);
    return [{ name, shape, layouts, usual, size: data.length, components: layouts[0].components }];
  });
  const largest = candidates.toSorted((a, b) => b.size - a.size);
  const wanted = largest.find(
    ({ name }) => asked && (name === asked || (parts.includes(name) && name.startsWith(asked))),
  );
  const leading = wanted ?? largest.find(({ name }) => namesDirector(name) || parts.includes(name)) ?? largest.at(0);
  if (!leading) throw noField(file);
  return leading;
}

/**
 * Lays the arrays on one box. Their order is the one asked for, else that which their coordinates show, else that which
 * fits the grid, else the format's usual one. A warning tells of any order but the usual, and of any guess.
 */
export function fieldsAmong(file: ArrayFile, options: ReadOptions): FieldFile {
  const { format, arrays, usualOrder } = file;
  const isOurs = [...AXIS_NAMES, 'spacing', 'time'].every((name) => arrays.has(name)) && usualOrder === 'zyx';
  const known = options.axisOrder ?? orderOfCoordinates(file);
  const orders = known ? [known] : [...new Set([usualOrder, ...AXIS_ORDERS])];
  const { shape, layouts, usual } = leadingArray(file, orders, options);
  const [layout] = layouts;
  const { cells } = layout;

  const fields: NamedField[] = [];
  const skipped: string[] = [];
  for (const [name, array] of arrays) {
    if (isAboutGrid(name)) continue;
    const own = [true, false]
      .flatMap((scalar) => (array.data.length > 0 ? layoutsOf(array.shape, [layout.order], scalar) : []))
      .find((other) => String(other.cells) === String(cells));
    if (own) fields.push(fieldOf(name, array, String(array.shape) === String(shape) ? layout : own));
    else skipped.push(name);
  }

  const indexed = describeLayout(layout, shape);
  const reading = `The shape (${shape.join(', ')}) is read as ${indexed}`;
  const isGuess = layouts.length > 1 && !isOurs && !known;
  const isUnusual = layout.order !== 'zyx' || (usual !== undefined && keyOf(usual) !== keyOf(layout));
  let warning: string | undefined;
  if (isGuess) {
    warning = `${reading}, which is a guess: it could be ${describeLayout(layouts[1], shape)}. Choose the axis order.`;
  } else if (isUnusual && usualOrder === 'zyx' && !options.axisOrder) {
    warning = `${reading} to fit the grid, not as (z, y, x). If that is wrong, choose the axis order.`;
  }
  return {
    format,
    cells,
    spacing: spacingOf(file, layout),
    time: arrays.get('time')?.data[0],
    arrays: fields,
    indexing: { order: layout.order, indexed, warning },
    notes: [
      ...(file.notes ?? []),
      ...(skipped.length > 0 ? [`Left out, as they are not on the grid: ${skipped.join(', ')}.`] : []),
    ],
  };
}

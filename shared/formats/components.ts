import { AXIS_NAMES } from '../core/vector';
import type { NamedField } from './field-set';
import { valueCount } from './samples';

/** An array that is one component of a vector or a tensor, as in nx, Q_xy, n:0 or Q12. */
const COMPONENT_NAME = /^(.+?)[_:. -]?[([]?([xyz]{1,2}|\d{1,2})[)\]]?$/i;

const TENSOR_ENTRIES = ['xx', 'xy', 'xz', 'yx', 'yy', 'yz', 'zx', 'zy', 'zz'];

type Parts = ReadonlyMap<string, NamedField>;
type Values = ArrayLike<number> | undefined;

/** Gives the components that the parts make, with undefined for one that is zero, or nothing if they make no field. */
function componentsOf(parts: Parts): Values[] | undefined {
  const digits = (name: string): string => [...name].map((axis) => 'xyz'.indexOf(axis) + 1).join('');
  const entry = (name: string): Values =>
    [name, name[1] + name[0]].map((key) => (parts.get(key) ?? parts.get(digits(key)))?.data).find(Boolean);
  const xx = entry('xx');
  if (xx && entry('xy')) {
    // A tensor has no trace. One with neither yy nor zz lies in the plane.
    const rest = (other: Values) => Float64Array.from(xx, (value, at) => -value - (other?.[at] ?? 0));
    const yy = entry('yy') ?? rest(entry('zz'));
    const diagonal = new Map(Object.entries({ yy, zz: entry('zz') ?? rest(yy) }));
    return TENSOR_ENTRIES.map((name) => diagonal.get(name) ?? entry(name));
  }
  const vector = AXIS_NAMES.map((axis) => parts.get(axis)?.data);
  if (vector.filter(Boolean).length >= 2) return vector;
  const first = parts.has('0') ? 0 : 1;
  const numbered = Array.from({ length: parts.size }, (_, at) => parts.get(String(first + at))?.data);
  return [3, 5, 6, 9].includes(parts.size) && numbered.every(Boolean) ? numbered : undefined;
}

/** The scalar arrays by the vector or tensor that their names make them parts of. */
function partsByName(arrays: readonly NamedField[]): Map<string, Parts> {
  const groups = new Map<string, Map<string, NamedField>>();
  for (const array of arrays) {
    const [, name, part] = (array.components === 1 && COMPONENT_NAME.exec(array.name.slice(0, 200))) || [];
    if (name === undefined) continue;
    const known = [...groups.keys()].find((other) => other.toLowerCase() === name.toLowerCase()) ?? name;
    groups.set(known, (groups.get(known) ?? new Map()).set(part.toLowerCase(), array));
  }
  return groups;
}

/** The names among `names` that are components of a vector or a tensor. */
export function componentNames(names: readonly string[]): string[] {
  const arrays = names.map((name) => ({ name, components: 1, data: new Float64Array() }));
  const whole = [...partsByName(arrays).values()].filter(componentsOf);
  return whole.flatMap((parts) => [...parts.values()].map(({ name }) => name));
}

/** The vectors and tensors that are stored with one array a component. */
export function joinedComponents(arrays: readonly NamedField[]): NamedField[] {
  return [...partsByName(arrays)].flatMap(([name, parts]) => {
    const values = arrays.some((array) => array.name === name) ? undefined : componentsOf(parts);
    if (!values) return [];
    const [first] = parts.values();
    const components = values.length;
    const data = new Float64Array(valueCount([first.data.length, components]));
    for (const [component, part] of values.entries()) {
      for (let cell = 0; part && cell < part.length; cell++) data[components * cell + component] = part[cell];
    }
    return [{ name, components, data, unit: first.unit, parts: [...parts.values()].map((part) => part.name) }];
  });
}

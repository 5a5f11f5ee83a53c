import { InputError } from '../../core/errors';
import { cellCount, cellIndex } from '../../core/grid';
import type { Vec3 } from '../../core/vector';
import { AXES, AXIS_NAMES, vec3 } from '../../core/vector';
import { looseName } from '../../scenario/spelling';
import { parseQuantity } from '../../scenario/units';
import { componentNames, joinedComponents } from '../components';
import type { FieldFile, NamedField } from '../field-set';
import { valueCount } from '../samples';
import type { Column, Table } from '../tables/table';
import { numbersOf, readTable } from '../tables/table';

const OPEN_QMIN = ['x', 'y', 'z', 'Qxx', 'Qxy', 'Qxz', 'Qyy', 'Qyz', 'type'];
const DIRECTOR_ROWS = ['x', 'y', 'z', 'nx', 'ny', 'nz'];
const HEADING_REMEDY =
  'Give it a heading with a name for each column, such as x y z nx ny nz or x y z Qxx Qxy Qxz Qyy Qyz.';

/** A table with fewer rows than this share of the sites in its box is of scattered points, not of a grid with holes. */
const LEAST_FILLING = 0.05;

/** By axis, the names that a column of positions may have, the likelier first. */
const POSITION_NAMES = AXES.map((axis) => {
  const [letter, index] = [AXIS_NAMES[axis], 'ijk'[axis]];
  const prefix = '(points?|pos(ition)?|coord(inate)?s?)[_:. ]?';
  return [
    `${letter}([_/ ]([nuµμm]?m|pos(ition)?|coord(inate)?))?`,
    `${prefix}[${letter}${axis}]`,
    `${index}|i_?${letter}`,
  ].map((pattern) => new RegExp(`^(${pattern})$`, 'i'));
});

const positionColumns = (columns: readonly Column[]): (Column | undefined)[] =>
  POSITION_NAMES.map((patterns) => patterns.map((one) => columns.find(({ name }) => one.test(name))).find(Boolean));

/** The positions along one axis: how many distinct ones there are, and which of them each row has. */
function levelsOf(column: Column | undefined, lines: Uint32Array) {
  if (!column) return { count: 1, step: undefined, even: true, first: 0, indexOf: () => 0 };
  const values = numbersOf(column);
  const missing = values.findIndex((value) => !Number.isFinite(value));
  if (missing >= 0)
    throw InputError.at(`line ${lines[missing]}`, `This row has no ${column.name}. Add it, or remove the row.`);
  const sorted = values.toSorted();
  const [first, span] = [sorted[0], sorted[sorted.length - 1] - sorted[0]];
  // Positions that differ by round-off alone are one.
  const levels = sorted.filter((value, at) => at === 0 || value - sorted[at - 1] > 1e-6 * span);
  const step = levels.length > 1 ? span / (levels.length - 1) : undefined;
  const even = levels.every((level, at) => Math.abs(level - first - at * (step ?? 0)) <= 0.1 * (step ?? 0));
  const indexOf = (row: number): number =>
    even ? Math.round((values[row] - first) / (step ?? 1)) : levels.findLastIndex((level) => level <= values[row]);
  return { count: levels.length, step, even, first, indexOf };
}

function metresIn(column: Column | undefined): number {
  const unit = column?.unit ?? /[_/ ](.?m)$/i.exec(column?.name ?? '')?.[1] ?? '';
  const parsed = parseQuantity(`1 ${unit.toLowerCase()}`, 'm');
  return 'value' in parsed ? parsed.value : 1;
}

interface Naming {
  readonly format: string;
  readonly columns: readonly Column[];
  readonly warnings: readonly string[];
}

/** The columns under the heading's names, or else under those of the layout that has as many. */
function namedColumns({ columns, titles }: Table): Naming {
  const names = columns.map(({ name }) => name);
  const fitsOpenQmin = columns.length >= 8 && columns.length <= 10;
  const hasPositions = positionColumns(columns).some(Boolean);
  if (hasPositions && componentNames(names).some((name) => !/^points?/i.test(name))) {
    const isOpenQmin = OPEN_QMIN.slice(0, 8).every((name, at) => looseName(names[at] ?? '') === looseName(name));
    const whole = columns.slice(0, 3).every(({ values }) => values.every(Number.isInteger));
    const corrected = fitsOpenQmin && whole && !isOpenQmin && titles.length === 0 && /q/i.test(names[3]);
    return {
      format: 'table',
      columns,
      warnings: corrected ? ["The columns follow the heading, not open-Qmin's order."] : [],
    };
  }
  const under = (layout: readonly string[]): Column[] =>
    columns.slice(0, layout.length).map((column, at) => ({ ...column, name: layout[at] }));
  const heading = [names.join(' ').trim(), ...titles].find((line) => /\b([qn]_?[xyz]+|x\W+y)\b/i.test(line));
  if (fitsOpenQmin && columns.slice(0, 3).every((column) => numbersOf(column).every(Number.isInteger))) {
    const unread = `The line ${JSON.stringify(heading?.slice(0, 80))} does not name the columns one by one, so they are taken as open-Qmin's: ${OPEN_QMIN.join(' ')}.`;
    return { format: 'open-Qmin', columns: under(OPEN_QMIN), warnings: heading ? [`${unread} ${HEADING_REMEDY}`] : [] };
  }
  if (columns.length === DIRECTOR_ROWS.length && !heading && names.every((name) => name === '')) {
    const warning = `The table has no heading, so its columns are taken as ${DIRECTOR_ROWS.join(' ')}. If that is wrong, add one.`;
    return { format: 'table', columns: under(DIRECTOR_ROWS), warnings: [warning] };
  }
  const found = names.some(Boolean)
    ? `has the columns ${names.slice(0, 20).join(', ')}`
    : `has ${columns.length} columns without names`;
  throw InputError.at('', `The table ${found}, which are not positions with a director or Q. ${HEADING_REMEDY}`);
}

/** The site of each row. Throws an InputError where two rows give one site different values. */
function sitesOf(
  columns: readonly Column[],
  lines: Uint32Array,
  cells: Vec3,
  indexOf: (row: number) => Vec3,
): Int32Array {
  const rowAt = new Int32Array(cellCount({ cells })).fill(-1);
  for (let row = 0; row < lines.length; row++) {
    const site = cellIndex({ cells }, ...indexOf(row));
    const earlier = rowAt[site];
    if (earlier >= 0 && columns.some(({ values }) => !Object.is(values[row], values[earlier]))) {
      throw InputError.at(
        `line ${lines[row]}`,
        `Line ${lines[earlier]} gives this position other values. Keep one moment in the file.`,
      );
    }
    rowAt[site] = row;
  }
  return rowAt;
}

/**
 * A table of positions with a director or Q, such as our own CSV and open-Qmin's state. Rows are placed by their
 * positions, so they may be thinned, in any order, and from several ranks joined together.
 */
export function readSiteTable(bytes: Uint8Array): FieldFile {
  const table = readTable(bytes);
  const { lines } = table;
  const { format, columns, warnings } = namedColumns(table);
  const isOpenQmin = format === 'open-Qmin';
  const positions = positionColumns(columns);
  const levels = positions.map((column) => levelsOf(column, lines));
  const cells = vec3((axis) => levels[axis].count);
  const count = cellCount({ cells });
  const uneven = AXIS_NAMES.filter((_, axis) => !levels[axis].even).join(' and ');
  const gaps = (found: number): InputError =>
    InputError.at(
      '',
      `The rows give ${found} of the ${count} sites in their box. Join the files of all ranks into one.`,
    );
  if (isOpenQmin && lines.length < count) throw gaps(lines.length);
  if (!isOpenQmin && (uneven || lines.length < LEAST_FILLING * count)) {
    const cause = uneven ? `The positions do not rise evenly along ${uneven}` : 'The positions do not lie on a grid';
    throw InputError.at('', `${cause}. Export the field on a regular grid, or use ParaView's Resample To Image.`);
  }

  const parts = componentNames(columns.map(({ name }) => name));
  const kept = columns.filter(
    (column) => !positions.includes(column) && column.name !== '' && (parts.includes(column.name) || !column.firstText),
  );
  const repeated = kept.find(({ name }, at) => kept.findIndex((other) => other.name === name) < at);
  if (repeated) throw InputError.at('', `Two columns are called ${repeated.name}. Rename or remove one.`);
  valueCount([count, kept.length]);
  const oriented = kept.filter(({ name }) => parts.includes(name));
  const rowAt = sitesOf(oriented, lines, cells, (row) => vec3((axis) => levels[axis].indexOf(row)));
  if (isOpenQmin && rowAt.includes(-1)) throw gaps(rowAt.filter((row) => row >= 0).length);
  const scalars = kept.map((column) => {
    const values = numbersOf(column);
    return {
      name: column.name,
      unit: column.unit,
      components: 1,
      data: Float64Array.from(rowAt, (row) => values[row] ?? Number.NaN),
    };
  });
  const others = scalars.filter(({ name }) => !parts.includes(name));
  const steps = levels.map(({ step }, axis) => step && Number((step * metresIn(positions[axis])).toPrecision(12)));
  const isPart = isOpenQmin && levels.some(({ first }) => first > 0);
  return {
    format,
    cells,
    spacing: vec3((axis) => steps[axis] ?? (isOpenQmin ? 1 : (steps.find(Boolean) ?? 1))),
    arrays: [...(isOpenQmin ? [fiveEntries(scalars)] : joinedComponents(scalars)), ...others],
    notes: table.notes,
    warnings: [
      ...warnings,
      ...(uneven
        ? [`The sites do not rise evenly along ${uneven}, but are taken to. Check that no rank is missing.`]
        : []),
      ...(isPart
        ? ["The coordinates do not start at 0, so this may be one rank's part. Put the others beside it."]
        : []),
    ],
  };
}

function fiveEntries(scalars: readonly NamedField[]): NamedField {
  const data = new Float64Array(5 * scalars[0].data.length).map((_, at) => scalars[at % 5].data[Math.floor(at / 5)]);
  return { name: 'Q', components: 5, data };
}

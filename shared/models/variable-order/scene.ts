import type { Assets } from '../../core/assets';
import { boxSize } from '../../core/box';
import { InputError } from '../../core/errors';
import { cellCount } from '../../core/grid';
import { add, dot, length, normalise, scale, type Vec3 } from '../../core/vector';
import { gridOf } from '../../scenario/boundaries';
import { compileDirector } from '../../scenario/director';
import { hasFile } from '../../scenario/field-import';
import { compileFormula, formatPosition } from '../../scenario/formula';
import { heldValues, prescribedNodes } from '../../solvers/nodes/faces';
import { buildMesh, type Mesh, NodeLattice } from '../../solvers/nodes/mesh';
import { fileDirectors } from '../../solvers/nodes/starts';
import { ownOutput } from '../../solvers/starts/from-file';
import { type Colloids, placeColloids } from './colloids';
import { type DoubleWell, doubleWellOf } from './double-well';
import { takeOwnOutput } from './own-output';
import type { OrderField, VariableOrderScenario } from './schema';

/** The order and the unit director at the lattice's nodes. */
export type State = { readonly s: Float64Array; readonly n: Float64Array };

export interface Scene {
  readonly scenario: VariableOrderScenario;
  readonly mesh: Mesh;
  readonly well: DoubleWell;
  readonly colloids: Colloids;
  /** 1 at the nodes that faces and colloids hold. */
  readonly fixed: Uint8Array;
  readonly start: State;
}

interface Value {
  readonly s: number;
  readonly n: Vec3;
}

function compileField(field: OrderField, path: string, lattice: NodeLattice, usual: number): (node: number) => Value {
  const box = boxSize(lattice.grid);
  const order = compileFormula(field.order ?? usual, `${path}.order`, box, true);
  const director = compileDirector(field.director, `${path}.director`, box, { reduced: true, mayVanish: true });
  return (node) => {
    const position = lattice.position(node);
    const s = order(position);
    if (s >= -0.5 && s <= 1) return { s, n: director(position) };
    const message = `It is ${Number(s.toPrecision(4))} at ${formatPosition(position, true)}. Keep it between −1/2 and 1.`;
    throw InputError.at(`${path}.order`, message);
  };
}

/** Where fixed faces meet they take their mean. Where a director vanishes, as on a defect, x stands in for it. */
function meanOf(values: readonly Value[], headless: boolean): Value {
  const sum = values.reduce<Vec3>((all, { n }) => add(all, scale(n, headless && dot(all, n) < 0 ? -1 : 1)), [0, 0, 0]);
  const s = values.reduce((all, value) => all + value.s, 0) / values.length;
  return { s, n: length(sum) > 1e-9 ? normalise(sum) : [1, 0, 0] };
}

export function buildScene(scenario: VariableOrderScenario, assets: Assets): Scene {
  const { material, boundaries, initial } = scenario;
  const lattice = new NodeLattice(gridOf(scenario));
  const well = doubleWellOf(material);
  const colloids = placeColloids(scenario, lattice, assets);
  const written = compileField(initial, 'initial', lattice, well.order);
  const imported = hasFile(initial) ? fileDirectors(lattice, initial, assets) : undefined;
  const starting = (node: number): Value => {
    const [value, n] = [written(node), imported?.(node)];
    return n && length(n) > 0 ? { ...value, n } : value;
  };
  const onFaces = heldValues(boundaries, lattice, {
    assets,
    fixed: (value, path) => (value ? compileField(value, path, lattice, well.order) : starting),
    aligned: (n): Value => ({ s: well.order, n }),
    startingDirector: (node) => starting(node).n,
  });

  const fixed = new Uint8Array(lattice.size);
  const start = { s: new Float64Array(lattice.size), n: new Float64Array(3 * lattice.size) };
  for (let node = 0; node < lattice.size; node++) {
    const normal = colloids.held.get(node);
    const held = normal ? [{ s: well.order, n: normal }] : onFaces(node);
    const { s, n } = meanOf(held.length > 0 ? held : [starting(node)], material.director === 'line');
    fixed[node] = Number(held.length > 0);
    start.s[node] = s;
    start.n.set(n, 3 * node);
  }
  const own = initial.order === undefined ? ownOutput(initial, lattice.grid, assets, 'order') : undefined;
  if (own) {
    const prescribed = prescribedNodes(boundaries, lattice);
    for (const node of colloids.held.keys()) prescribed[node] = 1;
    takeOwnOutput(start, prescribed, lattice, own, material.director === 'line');
  }
  const cells = new Int32Array(cellCount(lattice.grid)).map((_, cell) => cell);
  return { scenario, mesh: buildMesh(lattice, cells, (node) => !fixed[node]), well, colloids, fixed, start };
}

import type { Assets } from '../../core/assets';
import { boxSize } from '../../core/box';
import { InputError } from '../../core/errors';
import { cellCount } from '../../core/grid';
import { project, type Q, tensor, uniaxial } from '../../core/tensor';
import type { Vec3 } from '../../core/vector';
import { length } from '../../core/vector';
import type { BulkPotential } from '../../physics/order/potentials/potential';
import { gridOf } from '../../scenario/boundaries';
import { compileDirector } from '../../scenario/director';
import { hasFile } from '../../scenario/field-import';
import { compileFormula, formatPosition } from '../../scenario/formula';
import { heldValues, prescribedNodes } from '../../solvers/nodes/faces';
import { buildMesh, gather, type Mesh, NodeLattice } from '../../solvers/nodes/mesh';
import { fileDirectors, randomDirectors } from '../../solvers/nodes/starts';
import { ownOutput } from '../../solvers/starts/from-file';
import { dropletFill, dropletPenalties, type Penalty } from './droplet';
import { componentsOf, potentialOf } from './material';
import { takeOwnOutput } from './own-output';
import type { LandauDeGennesScenario, TensorField } from './schema';

/** A scenario laid out on its mesh. Vectors on it hold the active components, one after another. */
export interface Scene {
  readonly scenario: LandauDeGennesScenario;
  readonly mesh: Mesh;
  readonly components: readonly number[];
  readonly potential: BulkPotential;
  readonly penalties: readonly Penalty[];
  /** The starting state, with the faces' values at the fixed points. */
  readonly start: Float64Array;
}

interface Setting {
  readonly lattice: NodeLattice;
  readonly assets: Assets;
  readonly potential: BulkPotential;
  readonly planar: boolean;
}

function compileField(field: TensorField, path: string, setting: Setting): (node: number) => Q {
  const { lattice, assets, potential, planar } = setting;
  const box = boxSize(lattice.grid);
  const compile = (text: string | number, key: string) => compileFormula(text, `${path}.${key}`, box, true);
  if (field.kind === 'components') {
    const entries = (['xx', 'xy', 'xz', 'yy', 'yz'] as const).map((key) => compile(field[key], key));
    return (node) => {
      const [xx, xy, xz, given, yz] = entries.map((entry) => entry(lattice.position(node)));
      const yy = planar ? -xx : given;
      return project([
        [xx, xy, xz],
        [xy, yy, yz],
        [xz, yz, -xx - yy],
      ]);
    };
  }
  const order = compile(field.order ?? potential.order, 'order');
  const along = (director: (node: number) => Vec3) => (node: number) =>
    uniaxial(director(node), order(lattice.position(node)));
  if (field.kind === 'random') return along(randomDirectors(lattice, field.seed, planar));
  if (field.kind === 'file') return along(fileDirectors(lattice, field, assets));
  const director = compileDirector(field.director, `${path}.director`, box, { reduced: true, mayVanish: true });
  const written = (node: number): Vec3 => director(lattice.position(node));
  if (!hasFile(field)) return along(written);
  const imported = fileDirectors(lattice, field, assets);
  return along((node) => (length(imported(node)) > 0 ? imported(node) : written(node)));
}

/** As `compileField`, but refuses values that the potential does not admit. */
function admissibleField(field: TensorField, path: string, setting: Setting): (node: number) => Q {
  const valueAt = compileField(field, path, setting);
  const [q, gradient, hessian] = [5, 5, 25].map((size) => new Float64Array(size));
  return (node) => {
    const value = valueAt(node);
    q.set(value);
    if (Number.isFinite(setting.potential.evaluate(q, gradient, hessian))) return value;
    const place = formatPosition(setting.lattice.position(node), true);
    throw InputError.at(path, `At ${place}, Q has an eigenvalue outside (−1/3, 2/3). Keep the order within (−1/2, 1).`);
  };
}

export function buildScene(scenario: LandauDeGennesScenario, assets: Assets): Scene {
  const { material, geometry, boundaries, initial } = scenario;
  const lattice = new NodeLattice(gridOf(scenario));
  const [potential, components] = [potentialOf(material), componentsOf(material)];
  const setting = { lattice, assets, potential, planar: material.tensor === '2x2' };
  const starting = admissibleField(initial, 'initial', setting);
  const aligned = (director: Vec3): Q => uniaxial(director, potential.order);
  const held = heldValues(boundaries, lattice, {
    assets,
    flatRemedy: setting.planar ? 'set material.tensor to "3x3"' : undefined,
    fixed: (value, path) => (value ? admissibleField(value, path, setting) : starting),
    aligned,
  });

  const { droplet } = geometry;
  const fill = droplet ? dropletFill(droplet, lattice) : new Float64Array(cellCount(lattice.grid)).fill(1);
  const cells = Int32Array.from(fill.keys()).filter((cell) => fill[cell] > 0);
  const isFree = (node: number): boolean => held(node).length === 0;
  const mesh = buildMesh(lattice, cells, isFree, fill.filter(Boolean));
  const values = new Float64Array(components.length * lattice.size);
  for (const [point, node] of mesh.nodes.entries()) {
    // Where fixed faces meet, they take their mean.
    const wanted = point < mesh.free ? [starting(node)] : held(node);
    const mean = tensor((i) => wanted.reduce((sum, q) => sum + q[i], 0) / wanted.length);
    for (const [at, i] of components.entries()) values[components.length * node + at] = mean[i];
  }
  const own =
    'file' in initial && initial.order === undefined ? ownOutput(initial, lattice.grid, assets, 'tensor') : undefined;
  if (own?.q)
    takeOwnOutput(values, { mesh, components, potential, fixed: prescribedNodes(boundaries, lattice) }, own.q);
  const penalties = droplet ? dropletPenalties(droplet, mesh, aligned) : [];
  return { scenario, mesh, components, potential, penalties, start: gather(mesh, values) };
}

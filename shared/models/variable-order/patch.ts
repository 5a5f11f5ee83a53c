import { AXES, vec3 } from '../../core/vector';
import { buildMesh, type Mesh } from '../../solvers/nodes/mesh';
import type { Scene } from './scene';

/** The free nodes in a defect: where |s| is at most the threshold, or changes sign along a link. */
export function coreNodes({ mesh }: Scene, s: Float64Array, threshold: number): number[] {
  const { free, width, neighbour, nodes } = mesh;
  const cores: number[] = [];
  for (let i = 0; i < free; i++) {
    let inCore = Math.abs(s[nodes[i]]) <= threshold;
    for (let slot = i * width; slot < (i + 1) * width; slot++) inCore ||= s[nodes[i]] * s[nodes[neighbour[slot]]] < 0;
    if (inCore) cores.push(nodes[i]);
  }
  return cores;
}

/** The cells that touch a node within `radius` of a core. Only those nodes are free in it. */
export function patchAround({ mesh, fixed }: Scene, cores: readonly number[], radius: number): Mesh {
  const { lattice } = mesh;
  const { counts, grid } = lattice;
  const reach = radius / grid.spacing;
  const marked = new Uint8Array(lattice.size);
  for (const core of cores) {
    const centre = lattice.indexOf(core);
    // Indices on a periodic axis start a whole period up, so that none is negative.
    const [is, js, ks] = AXES.map((axis) => {
      const far = Math.min(Math.floor(reach), grid.periodic[axis] ? counts[axis] >> 1 : counts[axis]);
      const offsets = Array.from({ length: 2 * far + 1 }, (_, at) => at - far);
      return offsets.filter((d) => grid.periodic[axis] || (centre[axis] + d >= 0 && centre[axis] + d < counts[axis]));
    });
    const [x, y, z] = vec3((axis) => centre[axis] + counts[axis]);
    for (const k of ks) {
      for (const j of js) {
        for (const i of is) if (i * i + j * j + k * k <= reach * reach) marked[lattice.node(x + i, y + j, z + k)] = 1;
      }
    }
  }
  const perCell = 2 ** lattice.axes.length;
  const cells = mesh.cells.filter((_, cell) => {
    for (let at = cell * perCell; at < (cell + 1) * perCell; at++)
      if (marked[mesh.nodes[mesh.corners[at]]]) return true;
    return false;
  });
  return buildMesh(lattice, cells, (node) => marked[node] === 1 && !fixed[node]);
}

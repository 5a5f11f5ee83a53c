import { CELL_TYPES, type Field, type Frame, type Unstructured } from '../../../core/frame';
import { checkedFields, checkedSeries } from '../../../core/quantity';
import { biaxialityOf, Q_COMPONENTS } from '../../../core/tensor';
import { gridOf } from '../../../scenario/boundaries';
import { EDGES, tablesOn, triangleRule } from '../../../solvers/elements/basis';
import { outlineNear } from '../../../solvers/elements/meshers';
import type { Space } from '../../../solvers/elements/space';
import { placeIn, pointIn, signedArea } from '../../../solvers/elements/triangles';
import { startingTensor } from '../meshes/start';
import { orderFields } from '../quantities';
import type { Scene } from '../scene';
import type { SectionEnergy } from './functional';
import type { Section } from './section';

/** The fields on a mesh whose vertices are at `points`. */
export interface Solution {
  readonly space: Space;
  readonly points: Float64Array;
  readonly x: Float64Array;
}

export function startOn(section: Section, space: Space, scene: Scene): Float64Array {
  const startAt = startingTensor(section.scenario, scene, section.energy.order);
  return space.interpolate((point) => {
    const q = startAt(section.toBox(point));
    return section.components.map((c) => q[c]);
  });
}

/** Q, and the potential if there is one, at so many places. */
function samples(
  section: Section,
  count: number,
): { fields: { q: Field; potential?: Field }; set(place: number, values: readonly number[]): void } {
  const q = { components: Q_COMPONENTS, data: new Float32Array(Q_COMPONENTS * count) };
  const potential = section.scenario.drive.voltage && { components: 1, data: new Float32Array(count) };
  return {
    fields: checkedFields({ q, ...(potential && { potential }) }),
    set(place, values) {
      q.data.set(section.tensorOf(values), Q_COMPONENTS * place);
      if (potential) potential.data[place] = section.voltUnit * values[section.components.length];
    },
  };
}

function onGrid(section: Section, { space, points, x }: Solution, withDegrees: boolean): Record<string, Field> {
  const grid = gridOf(section.scenario);
  const counts = section.axes.map((axis) => grid.cells[axis]);
  const { mesh } = space;
  // A cell in the sliver between a chord and its arc takes the element that it is least outside.
  const [owners, depths] = [
    new Int32Array(counts[0] * counts[1]).fill(-1),
    new Float64Array(counts[0] * counts[1]).fill(-Infinity),
  ];
  const centre = (index: number): number => (index + 0.5) * grid.spacing;
  const margin = section.region.cornerRadius / 50;
  for (let element = 0; element < mesh.elements; element++) {
    const [[left, right], [low, high]] = counts.map((count, axis) => {
      const places = [0, 1, 2].map((corner) => points[2 * mesh.triangles[3 * element + corner] + axis]);
      const [from, to] = [Math.min(...places) - margin, Math.max(...places) + margin].map(
        (place) => place / grid.spacing - 0.5,
      );
      return [Math.max(0, Math.ceil(from - 1e-6)), Math.min(count - 1, Math.floor(to + 1e-6))];
    });
    for (let j = low; j <= high; j++) {
      for (let i = left; i <= right; i++) {
        const [s, t] = placeIn(mesh, points, element, centre(i), centre(j));
        const [cell, depth] = [i + counts[0] * j, Math.min(s, t, 1 - s - t)];
        if (depth <= depths[cell]) continue;
        depths[cell] = depth;
        owners[cell] = element;
      }
    }
  }
  const { fields, set } = samples(section, owners.length);
  const [solid, degree] = [new Float32Array(owners.length), new Float32Array(owners.length)];
  owners.forEach((element, cell) => {
    const point = [centre(cell % counts[0]), centre(Math.floor(cell / counts[0]))] as const;
    solid[cell] = Number(element < 0 || (depths[cell] < 0 && outlineNear(section.region, point).depth < 0));
    if (solid[cell]) return;
    set(cell, space.valueAt(x, element, ...placeIn(mesh, points, element, ...point)));
    degree[cell] = space.degrees[element];
  });
  return {
    ...fields,
    ...orderFields(fields.q.data, grid, section.energy.order, solid),
    ...(withDegrees && { degree: { components: 1, data: degree } }),
    ...(solid.includes(1) && { solid: { components: 1, data: solid } }),
  };
}

/** An element of degree p becomes p² flat triangles, on points of its own. */
function unstructuredOf(section: Section, { space, points, x }: Solution, withDegrees: boolean): Unstructured {
  const count = space.nodes.reduce((all, { length }) => all + length, 0);
  const { fields, set } = samples(section, count);
  const [places, degree] = [new Float32Array(3 * count), new Float32Array(count)];
  const cells: number[] = [];
  let at = 0;
  space.degrees.forEach((p, element) => {
    const turned = signedArea(space.mesh, points, element) < 0;
    const add = (a: number, b: number, c: number): void =>
      void cells.push(CELL_TYPES.triangle, a, turned ? c : b, turned ? b : c);
    for (let j = 0; j <= p; j++) {
      for (let i = 0; i + j <= p; i++, at++) {
        places.set(section.toBox(pointIn(space.mesh, points, element, i / p, j / p)), 3 * at);
        set(at, space.valueAt(x, element, i / p, j / p));
        degree[at] = p;
        const above = at + p + 1 - j;
        if (i + j < p) add(at, at + 1, above);
        if (i + j < p - 1) add(at + 1, above + 1, above);
      }
    }
  });
  const Indices = count > 2 ** 24 ? Float64Array : Float32Array;
  return {
    points: places,
    cells: Indices.from(cells),
    fields: checkedFields({ ...fields, ...(withDegrees && { degree: { components: 1, data: degree } }) }),
  };
}

function edgesOf(section: Section, { space: { mesh }, points }: Solution): Float32Array {
  const drawn = new Set<number>();
  const ends: number[] = [];
  for (let at = 0; at < mesh.triangles.length; at++) {
    const [a, b] = EDGES[at % 3].map((corner) => mesh.triangles[at - (at % 3) + corner]);
    if (drawn.has(a * points.length + b)) continue;
    drawn.add(a * points.length + b);
    for (const vertex of [a, b]) ends.push(...section.toBox([points[2 * vertex], points[2 * vertex + 1]]));
  }
  return Float32Array.from(ends);
}

/** The biaxiality is far from a polynomial, so where a coarse rule finds any, a fine one measures it. */
const BIAXIAL_RULES = [
  tablesOn((degree) => triangleRule(4 * degree)),
  tablesOn((degree) => triangleRule(24 + 4 * degree)),
];
const FAINT_BIAXIALITY = 0.05;

function biaxialArea(section: Section, { space, points, x }: Solution): number {
  const value = new Float64Array(space.block);
  const meanSquare = (element: number, rule: number): number => {
    const [{ weights, values }, nodes] = [BIAXIAL_RULES[rule](space.degrees[element]), space.nodes[element]];
    let mean = 0;
    for (let p = 0; p < weights.length; p++) {
      for (let i = 0; i < space.block; i++) {
        value[i] = 0;
        for (let a = 0; a < nodes.length; a++)
          if (nodes[a] >= 0) value[i] += values[a * weights.length + p] * x[space.block * nodes[a] + i];
      }
      mean += weights[p] * biaxialityOf(section.tensorOf(value)) ** 2;
    }
    return rule === 0 && mean > FAINT_BIAXIALITY ** 2 ? meanSquare(element, 1) : mean;
  };
  return space.nodes.reduce(
    (all, _, element) => all + meanSquare(element, 0) * Math.abs(signedArea(space.mesh, points, element)),
    0,
  );
}

export function frameOf(energy: SectionEnergy, solution: Solution, time: number): Omit<Frame, 'time' | 'grid'> {
  const { section } = energy;
  const { space, points, x } = solution;
  const withDegrees = section.scenario.scheme.kind === 'adaptive-mesh';
  return {
    fields: onGrid(section, solution, withDegrees),
    values: checkedSeries({
      ...energy.measure(space, points, time, x),
      equilibriumOrder: section.energy.order,
      unknowns: space.unknowns,
      biaxialArea: biaxialArea(section, solution),
      ...(withDegrees && { highestDegree: space.degrees.reduce((most, degree) => Math.max(most, degree)) }),
    }),
    overlays: { mesh: edgesOf(section, solution) },
    unstructured: unstructuredOf(section, solution, withDegrees),
  };
}

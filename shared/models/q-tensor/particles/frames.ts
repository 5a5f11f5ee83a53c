import { boxSize, nearestImage } from '../../../core/box';
import type { Field, Frame } from '../../../core/frame';
import { cellCentre, cellCount, forEachCell } from '../../../core/grid';
import { checkedFields, checkedSeries, type SeriesName } from '../../../core/quantity';
import { contract, tensorAt, uniaxial } from '../../../core/tensor';
import { AXES, dot, subtract, type Vec3, vec3 } from '../../../core/vector';
import { bulkEnergy } from '../../../physics/order/bulk';
import { solidField } from '../../../solvers/lattice/readings';
import { pullAt } from '../meshes/uniform-fields';
import { orderFields } from '../quantities';
import { anchoringEnergy } from './anchors';
import type { Cloud } from './cloud';
import { monomial } from './kernel';
import { fieldAt, type Setting, type State, visit } from './setting';
import type { Stencils } from './stencils';

const TERMS = ['bulkEnergy', 'elasticEnergy', 'fieldEnergy', 'surfaceEnergy'] satisfies SeriesName[];

export const positionsOf = ({ particles, fluidCount }: Cloud): Float64Array =>
  Float64Array.from(particles.slice(0, fluidCount).flatMap(({ position }) => position));

/** For each cell of the grid, the nearest particle of its own medium, or −1 if there is none close by. */
function nearestParticles({ cloud, scene }: Setting): Int32Array {
  const { grid, rows, particles } = cloud;
  const counts = vec3((axis) => rows[axis].places.length);
  const bySite = new Map(
    particles.map(({ site }, index) => [site[0] + counts[0] * (site[1] + counts[1] * site[2]), index]),
  );
  const [xs, ys, zs] = AXES.map((axis) => {
    let below = 0;
    return Array.from({ length: grid.cells[axis] }, (_, cell) => {
      while (rows[axis].places[below + 1] <= (cell + 0.5) * grid.spacing) below++;
      const around = (steps: number[]): number[] => [
        ...new Set(
          steps.map((step) =>
            grid.periodic[axis]
              ? (below + step + counts[axis]) % counts[axis]
              : Math.max(0, Math.min(counts[axis] - 1, below + step)),
          ),
        ),
      ];
      return [around([0, 1]), around([-1, 0, 1, 2])];
    });
  });
  const nearest = new Int32Array(cellCount(grid)).fill(-1);
  forEachCell(grid, (cell, i, j, k) => {
    const medium = scene.solids?.owner[cell] ? -1 : 1;
    const centre = cellCentre(grid, i, j, k);
    let least = dot(boxSize(grid), boxSize(grid));
    for (let ring = 0; ring < 2 && nearest[cell] < 0; ring++) {
      for (const site of zs[k][ring].flatMap((z) =>
        ys[j][ring].flatMap((y) => xs[i][ring].map((x) => x + counts[0] * (y + counts[1] * z))),
      )) {
        const index = bySite.get(site) ?? 0;
        if (medium * particles[index].clearance < 0) continue;
        const offset = nearestImage(grid, subtract(centre, particles[index].position));
        if (dot(offset, offset) >= least) continue;
        least = dot(offset, offset);
        nearest[cell] = index;
      }
    }
  });
  return nearest;
}

/** Adds the Taylor series of a field about a particle to one cell of `out`. */
function expand(
  { starts, columns, weights, slots }: Stencils,
  index: number,
  offset: Vec3,
  { data, components }: Field,
  out: Float64Array,
  cell: number,
): void {
  const monomials = slots.map((slot) => monomial(slot, offset));
  for (let c = 0; c < components; c++) out[components * cell + c] = data[components * index + c];
  for (let at = starts[index]; at < starts[index + 1]; at++) {
    let weight = 0;
    for (let s = 0; s < slots.length; s++) weight += monomials[s] * weights[slots[s]][at];
    for (let c = 0; c < components; c++) out[components * cell + c] += weight * data[components * columns[at] + c];
  }
}

/** Makes frames: the particles' own values, and their Taylor series at the centres of the grid's cells. */
export class FrameReader {
  private readonly nearest: Int32Array;
  private readonly points: Float64Array;

  constructor(private readonly setting: Setting) {
    this.nearest = nearestParticles(setting);
    this.points = positionsOf(setting.cloud);
  }

  read(state: State, time: number): Omit<Frame, 'time' | 'grid'> {
    const { cloud, pace, scene, stencils, potential } = this.setting;
    const { density, totals } = this.energies(state, time);
    const voltage = pace.voltageAt(time);
    const q = { components: 5, data: state.q };
    const velocity = state.velocity.length > 0 && { components: 3, data: state.velocity };
    const volts = potential && { components: 1, data: state.potential.map((share) => voltage * share) };
    const energyDensity = Float64Array.from(this.nearest, (index, cell) =>
      scene.solids?.owner[cell] ? 0 : (density[index] ?? 0),
    );
    return {
      fields: checkedFields({
        ...orderFields(this.onGrid(q).data, cloud.grid, pace.energy.order, scene.solids?.owner),
        ...(velocity && { velocity: this.onGrid(velocity) }),
        energyDensity: { components: 1, data: energyDensity },
        ...(volts && { potential: this.onGrid(volts, potential.solid) }),
        ...solidField(scene),
      }),
      values: checkedSeries({
        energy: totals.reduce((sum, term) => sum + term),
        ...Object.fromEntries(TERMS.map((name, term) => [name, totals[term]])),
        equilibriumOrder: pace.energy.order,
        unknowns: state.q.length + state.potential.length,
        conditionNumber: stencils.conditions.reduce(
          (most, value, i) => (cloud.particles[i].facing ? most : Math.max(most, value)),
          0,
        ),
      }),
      overlays: { particles: this.points },
      unstructured: {
        points: this.points,
        fields: checkedFields({
          q,
          ...(velocity && { velocity }),
          energyDensity: { components: 1, data: density },
          ...(volts && { potential: { components: 1, data: volts.data.slice(0, cloud.fluidCount) } }),
        }),
      },
    };
  }

  /** Zero in solids, unless they have stencils too. */
  private onGrid(field: Field, inSolids?: Stencils): Field {
    const { cloud, scene, stencils } = this.setting;
    const { grid, particles } = cloud;
    const data = new Float64Array(field.components * cellCount(grid));
    forEachCell(grid, (cell, i, j, k) => {
      const [index, own] = [this.nearest[cell], scene.solids?.owner[cell] ? inSolids : stencils];
      if (index < 0 || !own) return;
      const offset = nearestImage(grid, subtract(cellCentre(grid, i, j, k), particles[index].position));
      expand(own, index, offset, field, data, cell);
    });
    return { components: field.components, data };
  }

  private energies({ q, potential }: State, time: number): { density: Float64Array; totals: number[] } {
    const { setting } = this;
    const { cloud, pace, anchors, scenario } = setting;
    const energy = pace.energyAt(time);
    const pull = pullAt(scenario.drive, energy, time);
    const totals = TERMS.map(() => 0);
    const density = Float64Array.from({ length: cloud.fluidCount }, (_, i) => {
      const [here, { volume }] = [tensorAt(q, i), cloud.particles[i]];
      const field = fieldAt(setting, potential, pace.voltageAt(time), i);
      visit(setting, q, i);
      const terms = [
        bulkEnergy(energy.landau, here),
        setting.density.elasticEnergy(),
        -contract(pull, here) -
          contract(uniaxial(field, energy.dielectric / 2), here) -
          (energy.meanPermittivity * dot(field, field)) / 2,
        anchors[i].reduce((sum, anchor) => sum + anchoringEnergy(anchor, here), 0) / volume,
      ];
      for (const [term, value] of terms.entries()) totals[term] += volume * value;
      return terms.reduce((sum, term) => sum + term);
    });
    return { density, totals };
  }
}

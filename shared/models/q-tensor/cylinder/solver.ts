import { RunError } from '../../../core/errors';
import type { Frame } from '../../../core/frame';
import { cellCentre, forEachCell } from '../../../core/grid';
import { checkedFields, checkedSeries } from '../../../core/quantity';
import { type Q, Q_COMPONENTS } from '../../../core/tensor';
import { equilibriumOrder } from '../../../physics/order/bulk';
import { gridOf } from '../../../scenario/boundaries';
import { solidField } from '../../../solvers/lattice/readings';
import type { SavedState } from '../../../solvers/serial-simulation';
import { type FreeEnergy, freeEnergyOf } from '../free-energy';
import { type MeshSolver, otherMesh } from '../meshes/simulation';
import { startingTensor } from '../meshes/start';
import { pullAt } from '../meshes/uniform-fields';
import { orderFields } from '../quantities';
import type { Scene } from '../scene';
import type { QTensorScenario } from '../schema';
import { anchor, type Capillary, capillaryOf } from './capillary';
import { CylinderEnergy } from './energy';
import { Relaxation } from './relaxation';
import type { CylinderScheme } from './scheme';

/** `sweeps` counts within the present solve, and is 0 between two. */
type Progress = {
  time: number;
  sweeps: number;
  total: number;
  firstForce: number;
  startingEnergy: number;
  balanced: boolean;
};

/** For each axis of the tube, a component of Q that is not symmetric about it. */
const ACROSS = [4, 3, 1];

export const unknownsOf = ({ radial, angular, axial }: CylinderScheme): number =>
  Q_COMPONENTS * (axial - 1) * ((radial - 1) * angular + 1);

export class CylinderSolver implements MeshSolver {
  private readonly capillary: Capillary;
  private readonly energy: FreeEnergy;
  private readonly meshEnergy: CylinderEnergy;
  private readonly relaxation: Relaxation;
  private readonly surfaceOrder: number;
  private readonly forceUnit: number;
  private q: Float64Array;
  private progress: Progress = { time: 0, sweeps: 0, total: 0, firstForce: 0, startingEnergy: 0, balanced: false };

  constructor(
    private readonly scenario: QTensorScenario,
    private readonly scheme: CylinderScheme,
    private readonly scene: Scene,
  ) {
    this.capillary = capillaryOf(scenario, scheme);
    this.energy = freeEnergyOf(scenario);
    const { mesh, toBox } = this.capillary;
    const { landau, l1, order } = this.energy;
    this.meshEnergy = new CylinderEnergy(mesh, landau, l1);
    this.relaxation = new Relaxation(this.meshEnergy);
    this.surfaceOrder = scheme.surfaceOrder ?? order;
    this.forceUnit = (l1 * this.surfaceOrder * mesh.shape.radius) / scheme.radial;
    const startAt = startingTensor(scenario, scene, order);
    this.q = new Float64Array(Q_COMPONENTS * mesh.nodes);
    for (let node = 0; node < mesh.nodes; node++)
      this.q.set(startAt(toBox(mesh.positionOf(node))), Q_COMPONENTS * node);
    this.holdSurfaces();
  }

  get time(): number {
    return this.progress.time;
  }

  get counts(): Record<string, number> {
    return { sweeps: this.progress.total };
  }

  get balanced(): boolean {
    return this.progress.balanced;
  }

  workTowards(time: number): number {
    const { progress, relaxation } = this;
    const { overRelaxation, tolerance, maxSweeps } = this.scheme;
    const pull = pullAt(this.scenario.drive, this.energy, time);
    if (progress.sweeps === 0) this.beginSolve(pull);
    const q = this.q.slice();
    const force =
      relaxation.sweep(q, pull, overRelaxation, Math.max(this.surfaceOrder, this.energy.order)) / this.forceUnit;
    if (!Number.isFinite(force))
      throw new RunError('the relaxation diverged. Lower scheme.overRelaxation, or weaken the drive.');
    this.q = q;
    progress.total++;
    if (progress.sweeps++ === 0) progress.firstForce = force;
    if (force <= tolerance && this.meshEnergy.measure(q, pull).force <= tolerance * this.forceUnit) {
      this.progress = { ...progress, time, sweeps: 0, balanced: true };
      return 1;
    }
    if (progress.sweeps >= maxSweeps) {
      throw new RunError(
        `${progress.sweeps} sweeps left a residual of ${force.toPrecision(2)}, above the tolerance of ${tolerance}. Raise scheme.maxSweeps and resume, or change scheme.overRelaxation.`,
      );
    }
    return Math.min(0.99, Math.log(progress.firstForce / force) / Math.log(progress.firstForce / tolerance) || 0);
  }

  read(): Omit<Frame, 'time' | 'grid'> {
    const { mesh, toBox } = this.capillary;
    const { force, ...terms } = this.meshEnergy.measure(this.q, pullAt(this.scenario.drive, this.energy, this.time));
    const energy = terms.bulkEnergy + terms.elasticEnergy + terms.fieldEnergy;
    const points = new Float32Array(3 * mesh.nodes);
    for (let node = 0; node < mesh.nodes; node++) points.set(toBox(mesh.positionOf(node)), 3 * node);
    return {
      fields: checkedFields({
        ...orderFields(this.sampled(), gridOf(this.scenario), this.energy.order, this.scene.solids?.owner),
        ...solidField(this.scene),
      }),
      values: checkedSeries({
        energy,
        ...terms,
        startingEnergy: this.progress.total > 0 ? this.progress.startingEnergy : energy,
        equilibriumOrder: equilibriumOrder(this.energy.landau),
        residual: force / this.forceUnit,
        unknowns: unknownsOf(this.scheme),
      }),
      overlays: { mesh: Float32Array.from(mesh.outline().flatMap((node) => toBox(mesh.positionOf(node)))) },
      unstructured: { points, cells: mesh.cells(), fields: { q: { components: Q_COMPONENTS, data: this.q.slice() } } },
    };
  }

  save(): SavedState {
    return { state: { ...this.progress, intervals: this.intervals }, arrays: { q: this.q.slice() } };
  }

  restore({ state, arrays }: SavedState): void {
    const { intervals, ...progress } = state as Progress & { intervals: string };
    if (intervals !== this.intervals) throw otherMesh();
    this.progress = progress;
    this.q = Float64Array.from(arrays.q);
    this.holdSurfaces();
  }

  private get intervals(): string {
    return [this.scheme.radial, this.scheme.angular, this.scheme.axial].join();
  }

  private holdSurfaces(): void {
    anchor(this.q, this.capillary, this.scenario, this.scene.assets, this.surfaceOrder);
  }

  private beginSolve(pull: Q): void {
    const { bulkEnergy, elasticEnergy, fieldEnergy } = this.meshEnergy.measure(this.q, pull);
    this.progress.startingEnergy = bulkEnergy + elasticEnergy + fieldEnergy;
    this.progress.balanced = false;
    for (let at = ACROSS[this.capillary.axis]; at < this.q.length; at += Q_COMPONENTS) this.q[at] += this.scheme.nudge;
    this.holdSurfaces();
  }

  private sampled(): Float32Array {
    const { mesh, toMesh } = this.capillary;
    const grid = gridOf(this.scenario);
    const q = new Float32Array(this.scene.q.length);
    forEachCell(grid, (cell, ...index) => {
      if (this.scene.solids?.owner[cell]) return;
      for (const [node, weight] of mesh.weightsAt(toMesh(cellCentre(grid, ...index)))) {
        for (let i = 0; i < Q_COMPONENTS; i++) q[Q_COMPONENTS * cell + i] += weight * this.q[Q_COMPONENTS * node + i];
      }
    });
    return q;
  }
}

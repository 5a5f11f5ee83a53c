import type { Device } from '../compute/platform';
import { type Problem, RunError } from '../core/errors';
import type { Analyser, Analysis, Frame, Json } from '../core/frame';
import { modelOf } from '../models/registry';
import type { BaseScenario } from '../scenario/base';
import { type ScenarioDocument, withValue } from '../scenario/document';
import type { Checkpoint, Model, Plan, Simulation, SimulationContext } from '../solvers/model';
import { doubtsAbout } from './doubts/index';
import { type Forecast, forecast } from './forecast';
import type { ImportReport } from './imports';
import { reportImports } from './imports';
import { parseStages, type Stage, tidyDocument } from './parse';
import { frameTimeAfter, isAtOrBefore } from './schedule';
import { absentFieldWarnings } from './stored-fields';

/** A frame with all that is known about it. Plain data, so it can cross to another thread. */
export interface FrameRecord {
  /** Counts from 0, the frame at t = 0. */
  readonly index: number;
  readonly frame: Frame;
  readonly analysis: Analysis;
  readonly steps: Readonly<Record<string, number>>;
  /** Wall time spent on the run up to here, without the relaxation before t = 0. */
  readonly wallSeconds: number;
}

/** A frame that has been read. Its analysis may wait until the steps towards the next frame are under way. */
export interface ReachedFrame {
  readonly index: number;
  /** Analyses the frame, the first time that it is called. */
  record(): FrameRecord;
}

/** All that a run needs to go on. Plain data. */
export interface ResumePoint {
  readonly checkpoint: Checkpoint;
  /** The index of the last frame before this point, or −1 if there is none, and the time at which it was due. */
  readonly frame: number;
  readonly frameTime: number;
  /** Set where the frame that was due then is lost, so that `frame` is an earlier one. */
  readonly frameLost?: boolean;
  readonly analyser: Json;
  readonly wallSeconds: number;
}

export interface RunProgress {
  /** `starting` is the relaxation before t = 0. */
  readonly phase: 'starting' | 'running';
  /** The share of that phase which is done. */
  readonly fraction: number;
  readonly time: number;
}

export interface FrameTask {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: RunProgress) => void;
}

/** One run of any model, taken a frame at a time. Await each call before making the next. */
export class Run {
  readonly model: Model;
  private analyser: Analyser;
  /** The last frame given, and when it was due. */
  private last?: { readonly index: number; readonly time: number };
  /** The last frame read, which the analyser may not have seen yet. */
  private reached?: ReachedFrame;
  private absentFields: readonly Problem[] = [];
  private betweenFrames = false;
  /** Whether the start was cut before it had anything to keep, so that it must begin anew. */
  private startWasCut = false;
  /** Whether the state comes from a checkpoint that other parameters may have settled, and has not been advanced yet. */
  private unsolved = false;
  private frameLost = false;
  private wallSeconds = 0;
  private doubts?: readonly Problem[];

  private constructor(
    private source: ScenarioDocument,
    private stages: readonly Stage[],
    private stage: number,
    private simulation: Simulation,
    private readonly context: SimulationContext,
    /** How the scenario's field files were read. */
    readonly imports: readonly ImportReport[],
    resume?: ResumePoint,
  ) {
    this.model = modelOf(this.scenario);
    this.analyser = this.model.createAnalyser(this.scenario, resume?.analyser);
    if (!resume || isOfStart(resume)) return;
    this.last = { index: resume.frame, time: resume.frameTime };
    this.betweenFrames = !isAtOrBefore(this.scenario.run, resume.checkpoint.time, resume.frameTime);
    this.wallSeconds = resume.wallSeconds;
    this.frameLost = resume.frameLost === true;
    // A branch opens with its parent's frame. Any other frame was computed under the stage of the frame before it.
    this.unsolved =
      resume.frame <= 0 || stageAt(stages, (resume.frameTime * (resume.frame - 1)) / resume.frame) !== stage;
  }

  /** Throws an InputError if the document cannot be run. With `resume`, the document may differ from the saved run's. */
  static async open(document: unknown, context: SimulationContext, resume?: ResumePoint): Promise<Run> {
    const stages = parseStages(document);
    const model = modelOf(stages[0].scenario);
    for (const { scenario } of stages) model.plan(scenario, context.compute);
    const stage = resume && !isOfStart(resume) ? stageAt(stages, resume.frameTime) : 0;
    const simulation = await model.createSimulation(stages[stage].scenario, context);
    try {
      if (resume) await simulation.restore(resume.checkpoint);
      const imports = reportImports(stages[0].scenario, simulation.plan.grid, context.assets);
      return new Run(tidyDocument(document), stages, stage, simulation, context, imports, resume);
    } catch (error) {
      simulation.dispose();
      throw error;
    }
  }

  /** With every change made so far, so that it replays this run. */
  get document(): ScenarioDocument {
    return this.source;
  }

  /** As it stands now, after the changes that have acted. */
  get scenario(): BaseScenario {
    return this.stages[this.stage].scenario;
  }

  get device(): Device {
    return this.simulation.device;
  }

  get plan(): Plan {
    const { plan } = this.simulation;
    this.doubts ??= doubtsAbout(this.source, plan.grid);
    return {
      ...plan,
      warnings: [
        ...this.doubts,
        ...this.imports.flatMap(({ warnings }) => warnings),
        ...plan.warnings,
        ...this.absentFields,
        ...this.forecast.warnings,
      ],
    };
  }

  /** For the whole run, as its parameters stand now. */
  get forecast(): Forecast {
    const { platform, compute } = this.context;
    const { backend, precision } = this.device;
    const machine = { threads: compute.threads ?? platform.cores, precision, onGpu: backend === 'gpu' };
    return forecast(this.scenario, this.simulation.plan, machine);
  }

  get time(): number {
    return this.simulation.time;
  }

  /** Whether the frame at t = 0 has been given. */
  get begun(): boolean {
    return this.last !== undefined;
  }

  get finished(): boolean {
    return this.begun && !this.frameLost && this.nextFrameTime() === undefined;
  }

  /** Goes on to the next frame. Gives undefined if the run is finished, or if the signal stopped it on the way. */
  async nextFrame(task: FrameTask = {}): Promise<FrameRecord | undefined> {
    return (await this.reachFrame(task))?.record();
  }

  /** As `nextFrame`, but leaves the analysis for later. */
  async reachFrame({ signal, onProgress }: FrameTask = {}): Promise<ReachedFrame | undefined> {
    if (signal?.aborted) return undefined;
    if (!this.last) return this.firstFrame({ signal, onProgress });
    const due = this.nextFrameTime();
    if (due === undefined) {
      return this.frameLost
        ? this.arriveAt(await this.simulation.readFrame(), this.last.index + 1, this.last.time)
        : undefined;
    }
    const began = performance.now();
    await this.enterStage(stageAt(this.stages, this.last.time));
    const from = this.time;
    const report = (share: number): void => {
      const time = from + share * (due - from);
      onProgress?.({ phase: 'running', fraction: time / this.scenario.run.duration, time });
    };
    await this.simulation.advanceTo(due, { signal, onProgress: report });
    this.betweenFrames = signal?.aborted === true && !isAtOrBefore(this.scenario.run, due, this.time);
    const frame = this.betweenFrames ? undefined : await this.simulation.readFrame();
    this.wallSeconds += (performance.now() - began) / 1000;
    if (!frame) return undefined;
    report(1);
    return this.arriveAt(frame, this.last.index + 1, due);
  }

  /** Gives undefined until the start has something to keep. Throws a RunError rather than save a state that has diverged. */
  async save(): Promise<ResumePoint | undefined> {
    if (!this.last && !this.simulation.partlyStarted) return undefined;
    const checkpoint = await this.simulation.save();
    if (!Object.values(checkpoint.arrays).every(isFiniteThroughout)) {
      await this.simulation.readFrame();
      throw new RunError(`The run diverged before t = ${checkpoint.time}. Weaken the drive or refine the grid.`);
    }
    const { index: frame, time: frameTime } = this.last ?? { index: -1, time: 0 };
    return { checkpoint, frame, frameTime, analyser: this.saveAnalyser(), wallSeconds: this.wallSeconds };
  }

  /** Sets values by key from this frame on, or from the next if the run is between two. Gives the new document. */
  change(set: Readonly<Record<string, Json>>): ScenarioDocument {
    const at = (this.betweenFrames ? this.nextFrameTime() : this.last?.time) ?? 0;
    this.replaceDocument(withValue(this.source, ['changes', this.scenario.changes.length], { at, set }));
    return this.source;
  }

  dispose(): void {
    this.simulation.dispose();
  }

  private replaceDocument(document: ScenarioDocument): void {
    const stages = parseStages(document);
    for (const { scenario } of stages.slice(this.stage)) this.model.plan(scenario, this.context.compute);
    this.source = document;
    this.stages = stages;
  }

  private nextFrameTime(): number | undefined {
    const { run } = this.scenario;
    const settled = this.simulation.settled && !this.unsolved;
    if (settled && !this.betweenFrames && this.stage === this.stages.length - 1) return undefined;
    let due = frameTimeAfter(run, this.last?.time ?? 0);
    // A branch with more frequent frames than its parent may start beyond some of them.
    while (due !== undefined && !isAtOrBefore(run, this.time, due)) due = frameTimeAfter(run, due);
    return due;
  }

  private async firstFrame({ signal, onProgress }: FrameTask): Promise<ReachedFrame | undefined> {
    if (this.startWasCut) await this.recreate(this.stage);
    await this.simulation.start({
      signal,
      onProgress: (fraction) => onProgress?.({ phase: 'starting', fraction, time: 0 }),
    });
    this.startWasCut = signal?.aborted === true && !this.simulation.partlyStarted;
    return signal?.aborted ? undefined : this.arriveAt(await this.simulation.readFrame(), 0, 0);
  }

  private arriveAt(frame: Frame, index: number, due: number): ReachedFrame {
    // The analyser must see the frames in order.
    this.reached?.record();
    this.last = { index, time: due };
    this.unsolved = false;
    this.frameLost = false;
    this.absentFields = absentFieldWarnings(this.scenario.run, frame);
    const { analyser, wallSeconds } = this;
    const steps = { ...this.simulation.steps };
    let made: FrameRecord | undefined;
    const record = (): FrameRecord => {
      made ??= { index, frame, analysis: analyser.analyse(frame), steps, wallSeconds };
      return made;
    };
    this.reached = { index, record };
    return this.reached;
  }

  private saveAnalyser(): Json {
    this.reached?.record();
    return this.analyser.save();
  }

  private async recreate(stage: number): Promise<void> {
    this.simulation.dispose();
    this.simulation = await this.model.createSimulation(this.stages[stage].scenario, this.context);
    this.stage = stage;
  }

  private async enterStage(stage: number): Promise<void> {
    if (stage === this.stage) return;
    const checkpoint = await this.simulation.save();
    await this.recreate(stage);
    await this.simulation.restore(checkpoint);
    this.analyser = this.model.createAnalyser(this.scenario, this.saveAnalyser());
  }
}

/** Whether a point lies within the relaxation before t = 0. */
export const isOfStart = ({ frame, checkpoint }: ResumePoint): boolean => frame < 0 && checkpoint.time === 0;

function stageAt(stages: readonly Stage[], time: number): number {
  return stages.findLastIndex(({ from, scenario }) => isAtOrBefore(scenario.run, from, time));
}

function isFiniteThroughout(array: ArrayLike<number>): boolean {
  for (let at = 0; at < array.length; at++) if (!Number.isFinite(array[at])) return false;
  return true;
}

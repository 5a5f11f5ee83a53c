/** The public interface of the package. It imports nothing, so that it can be shipped as it is. */

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** A scenario as it is written, with its units. */
export type Scenario = { readonly [key: string]: Json };

/** Input that cannot be used. Each problem names its place, its cause and a remedy. */
export class InputError extends Error {
  private constructor();
  readonly problems: readonly { readonly path: string; readonly message: string }[];
}

/** A run that diverged or failed to converge. Its folder holds its last good frame. */
export class RunError extends Error {}

/** Checks a scenario, given as text, bytes or an object, and spells its keys as the schema does. */
export function parseScenario(source: string | Uint8Array | object): Scenario;

export interface RunOptions {
  /** The folder for the results, as `mesogen run` writes them. */
  readonly out: string;
  /** Values by key, such as `{ 'material.pitch': '9 um' }`. `null` removes a key. */
  readonly set?: Readonly<Record<string, Json>>;
  readonly backend?: 'auto' | 'gpu' | 'cpu';
  readonly precision?: 'f32' | 'f64';
  readonly threads?: number;
  /** Go on with the latest run in `out`, if there is one. */
  readonly resume?: boolean;
  /** Stops the run at a checkpoint. The call then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: {
    readonly phase: 'starting' | 'running';
    readonly fraction: number;
    readonly time: number;
  }) => void;
}

/** The content of summary.json, in SI. The other keys are the model's. */
export interface Summary {
  readonly time: number;
  readonly wallSeconds: number;
  readonly backend: 'gpu' | 'cpu';
  readonly precision: 'f32' | 'f64';
  readonly steps: Readonly<Record<string, number>>;
  readonly [key: string]: Json;
}

/** Runs a scenario to its end. A string names a scenario file, a project or an example. */
export function runScenario(scenario: Scenario | string, options: RunOptions): Promise<Summary>;

export interface Frame {
  readonly time: number;
  readonly grid: { readonly cells: readonly [number, number, number]; readonly spacing: number };
  /** By name, in SI, with x fastest and components interleaved. */
  readonly fields: Readonly<
    Record<string, { readonly components: number; readonly data: Float32Array | Float64Array }>
  >;
  /** The fields that `run.storedFields` or `run.fieldsEvery` left out of this frame, if any. */
  readonly omitted?: readonly string[];
}

export interface StoredRun {
  readonly id: string;
  readonly name: string;
  readonly status: 'queued' | 'running' | 'paused' | 'interrupted' | 'finished' | 'failed';
  readonly scenario: Scenario;
  readonly frameCount: number;
  /** Reads one frame from the disk. Frame 0 is the first, and −1 the last. */
  frame(index: number): Promise<Frame>;
  /** A row for each frame: `time`, and every series by name. */
  series(): Promise<Readonly<Record<string, number>>[]>;
}

export interface Project {
  readonly scenario: Scenario;
  readonly notes: string;
  readonly runs: readonly StoredRun[];
  close(): Promise<void>;
}

/** Opens a project, or a folder of results, for reading. Another program may be writing it. */
export function openProject(path: string): Promise<Project>;

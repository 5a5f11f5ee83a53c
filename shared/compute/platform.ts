export type Precision = 'f32' | 'f64';

/** What the user asks for. `auto` takes a hardware GPU if there is one and the precision allows, else the CPU. */
export interface ComputeOptions {
  readonly backend: 'auto' | 'gpu' | 'cpu';
  readonly precision: Precision;
  /** CPU threads; all cores if omitted. */
  readonly threads?: number;
}

/** What the user got. */
export interface Device {
  readonly backend: 'gpu' | 'cpu';
  readonly precision: Precision;
  /** For people: the adapter's name, or the number of threads. */
  readonly description: string;
  /** For people: why this is less than was asked for, if a GPU or a thread failed. */
  readonly fallback?: string;
}

/** A CPU thread's whole task: instantiate `module` with `{ env: { memory } }` and call its export `serve(index)`. */
export interface ThreadTask {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly index: number;
}

export interface Thread {
  terminate(): void;
}

/** The little that the backends need from Node or from a browser's worker. */
export interface Platform {
  readonly cores: number;
  /** The WebGPU entry point, or undefined where there is none. Rejects with the reason if it cannot be loaded. */
  gpu(): Promise<GPU | undefined>;
  /** Resolves once the thread has instantiated the module and is about to call `serve`, which blocks it. */
  startThread(task: ThreadTask): Promise<Thread>;
}

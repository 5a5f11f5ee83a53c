import { ADDRESS } from './layout';
import { SPAN } from './spans';
import {
  atomic,
  call,
  callIndirect,
  DROP,
  get,
  i32,
  int,
  loadInt,
  RETURN,
  repeat,
  set,
  type WasmFunction,
  when,
} from './wasm';

/** A schedule is a list of word pairs: the addresses that bound a run of spans, or a mark and a zero. Threads meet at both marks. */
export const MARK = { barrier: 0, end: 1 };

/** About 50 µs: long enough to catch a thread that is nearly done, short enough to give way on a busy machine. */
const SPINS_BEFORE_SLEEP = 100_000;

const [BARRIER, WORK] = [0, 1];

function barrier(threads: number): WasmFunction {
  const [generation, spins] = [1, 2];
  const unchanged = i32.equal(atomic.load(ADDRESS.generation), get(generation));
  const release = [
    atomic.store(ADDRESS.arrived, int(0)),
    [atomic.add(ADDRESS.generation, 1), DROP],
    when(atomic.load(ADDRESS.sleepers), atomic.wakeAll(ADDRESS.generation)),
  ];
  const sleep = [
    [atomic.add(ADDRESS.sleepers, 1), DROP],
    atomic.wait(ADDRESS.generation, get(generation)),
    [atomic.add(ADDRESS.sleepers, -1), DROP],
  ];
  const wait = repeat(
    [set(spins, i32.add(get(spins), int(1))), when(i32.atLeast(get(spins), int(SPINS_BEFORE_SLEEP)), sleep)],
    unchanged,
  );
  const body = [
    set(generation, atomic.load(ADDRESS.generation)),
    when(i32.equal(atomic.add(ADDRESS.arrived, 1), int(threads - 1)), release, wait),
  ];
  return { integers: 2, vectors: 0, body: threads > 1 ? body : [], exportAs: 'barrier' };
}

function work(): WasmFunction {
  const thread = 0;
  const entry = 1;
  const span = 2;
  const runSpans = repeat(
    [
      callIndirect(loadInt(get(span), 4 * SPAN.function), get(span)),
      set(span, i32.add(get(span), int(4 * SPAN.words))),
    ],
    i32.differs(get(span), loadInt(get(entry), 4)),
  );
  const step = [
    set(span, loadInt(get(entry))),
    when(i32.equal(get(span), int(MARK.end)), [call(BARRIER, int(0)), RETURN]),
    when(get(span), runSpans, call(BARRIER, int(0))),
    set(entry, i32.add(get(entry), int(8))),
  ];
  const body = [set(entry, loadInt(i32.mul(get(thread), int(4)), ADDRESS.schedules)), repeat(step, int(1))];
  return { integers: 2, vectors: 0, body, exportAs: 'work' };
}

function serve(): WasmFunction {
  const round = [call(BARRIER, int(0)), when(atomic.load(ADDRESS.stop), RETURN), call(WORK, get(0))];
  return { integers: 0, vectors: 0, body: repeat(round, int(1)), exportAs: 'serve' };
}

/**
 * The module's first functions. Helper threads sit in `serve`, at a barrier, until the caller joins them there; then
 * every thread follows its own schedule in `work`.
 */
export function runtimeFunctions(threads: number): WasmFunction[] {
  return [barrier(threads), work(), serve()];
}

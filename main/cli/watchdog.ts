import { Worker } from 'node:worker_threads';

/** How long the main thread has to answer a second Ctrl-C by itself. */
const GRACE_MS = 250;

/** Node gives signals to the main thread alone, so this takes them from libuv through `process.binding`. */
const WATCH = `
const { echo, grace } = require('node:worker_threads').workerData;
process.noDeprecation = true;
const signal = new (process.binding('signal_wrap').Signal)();
let firstAt;
signal.onsignal = () => {
  firstAt ??= performance.now();
  if (performance.now() - firstAt > echo) setTimeout(() => process.kill(process.pid, 'SIGKILL'), grace);
};
signal.start(require('node:os').constants.signals.SIGINT);
`;

/**
 * Ends the program at a second Ctrl-C even while one long step keeps the main thread from its handlers. Two signals
 * within `echoMs` count as one. Where Node lacks the binding, the handlers of the main thread act after the step.
 */
export function watchInterrupts(echoMs: number): { stop(): void } {
  const worker = new Worker(WATCH, { eval: true, execArgv: [], workerData: { echo: echoMs, grace: GRACE_MS } });
  worker.on('error', () => undefined).unref();
  return { stop: () => void worker.terminate() };
}

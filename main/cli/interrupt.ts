import { note } from './terminal';
import { watchInterrupts } from './watchdog';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A wrapper such as npx passes Ctrl-C on, so one press can arrive twice in quick succession. */
const ECHO_MS = 500;

/** Gives `work` a signal that fires at Ctrl-C or a scheduler's SIGTERM. A second Ctrl-C ends the program at once. */
export async function interruptible<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const stop = new AbortController();
  let firstAt = 0;
  const onSignal = (name: NodeJS.Signals): void => {
    if (stop.signal.aborted) {
      if (name === 'SIGINT' && performance.now() - firstAt > ECHO_MS) process.exit(1);
      return;
    }
    firstAt = performance.now();
    note('Stopping safely. Press Ctrl-C again to stop at once.');
    stop.abort();
  };
  for (const name of SIGNALS) process.on(name, onSignal);
  const watchdog = watchInterrupts(ECHO_MS);
  try {
    return await work(stop.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, onSignal);
    watchdog.stop();
  }
}

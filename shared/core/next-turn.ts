const { setImmediate } = globalThis as { readonly setImmediate?: (callback: () => void) => unknown };

/** Resolves when the event loop has had a turn. A timer would idle for a millisecond in Node, and four in a browser. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (setImmediate) return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

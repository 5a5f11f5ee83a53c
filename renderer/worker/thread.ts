import type { ThreadTask } from '../../shared/compute/platform';

self.addEventListener('message', ({ data: { module, memory, index } }: MessageEvent<ThreadTask>) => {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  self.postMessage('ready');
  (exports.serve as (index: number) => void)(index);
});

// The starter would otherwise wait for ever, as it is told only of errors that are thrown.
self.addEventListener('messageerror', () => {
  throw new Error('A thread could not receive the shared memory.');
});

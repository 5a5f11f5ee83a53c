import type { ThreadTask } from '../../shared/compute/platform';

self.addEventListener('message', ({ data: { module, memory, index } }: MessageEvent<ThreadTask>) => {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  self.postMessage('ready');
  (exports.serve as (index: number) => void)(index);
});

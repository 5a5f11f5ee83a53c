import type { FieldSlot } from '../program';
import { BUFFER, MAP_READ } from './flags';

/**
 * Copies fields from the GPU, with their components interleaved. All are copied in one submission and awaited together.
 * They share one staging buffer unless the device's limit on a buffer calls for more.
 */
export async function readBack(
  gpu: GPUDevice,
  cells: number,
  locate: (channel: number) => [GPUBuffer, number],
  fields: readonly FieldSlot[],
): Promise<Float32Array[]> {
  const results = fields.map(({ components }) => new Float32Array(cells * components));
  const planes = fields.flatMap(({ channel, components }, field) =>
    Array.from({ length: components }, (_, component) => ({ channel: channel + component, field, component })),
  );
  const planeBytes = 4 * cells;
  const planesPerBuffer = Math.floor(gpu.limits.maxBufferSize / planeBytes);
  const batches = Array.from({ length: Math.ceil(planes.length / planesPerBuffer) }, (_, batch) => {
    const held = planes.slice(batch * planesPerBuffer, (batch + 1) * planesPerBuffer);
    const usage = BUFFER.mapRead | BUFFER.copyDestination;
    return { held, staging: gpu.createBuffer({ size: held.length * planeBytes, usage }) };
  });
  try {
    const encoder = gpu.createCommandEncoder();
    for (const { held, staging } of batches) {
      for (const [at, { channel }] of held.entries()) {
        encoder.copyBufferToBuffer(...locate(channel), staging, at * planeBytes, planeBytes);
      }
    }
    gpu.queue.submit([encoder.finish()]);
    await Promise.all(batches.map(({ staging }) => staging.mapAsync(MAP_READ)));
    for (const { held, staging } of batches) {
      const mapped = new Float32Array(staging.getMappedRange());
      for (const [at, { field, component }] of held.entries()) {
        interleave(mapped.subarray(at * cells, (at + 1) * cells), results[field], component, fields[field].components);
      }
      staging.unmap();
    }
    return results;
  } finally {
    for (const { staging } of batches) staging.destroy();
  }
}

function interleave(plane: Float32Array, data: Float32Array, component: number, components: number): void {
  if (components === 1) data.set(plane);
  else for (let cell = 0; cell < plane.length; cell++) data[cell * components + component] = plane[cell];
}

import { wrap } from 'comlink';
import { namesSoftware } from '../../shared/compute/adapter';
import type { Finding } from '../../shared/run/doctor/findings';
import { CODEC_NAMES, type Codec, encodable } from '../movie/codecs';
import type { Solver } from '../worker/solver';
import { host } from './host';
import { newSolverWorker } from './solving';

function examineDrawing(): Finding {
  const context = new OffscreenCanvas(1, 1).getContext('webgl2');
  if (!context) return { label: 'Drawing', value: 'There is no WebGL 2, so there are no views.', fault: true };
  const details = context.getExtension('WEBGL_debug_renderer_info');
  const name = String(context.getParameter(details?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER));
  context.getExtension('WEBGL_lose_context')?.loseContext();
  const how = namesSoftware(name)
    ? 'In software, as graphics acceleration is off or has no usable driver'
    : 'On the GPU';
  return { label: 'Drawing', value: `${how}: ${name}` };
}

async function examineEncoders(): Promise<Finding> {
  const codecs = await encodable(Object.keys(CODEC_NAMES) as Codec[], { width: 1920, height: 1080 });
  return { label: 'Encoders', value: [...codecs.map((codec) => CODEC_NAMES[codec]), 'GIF', 'PNG'].join(', ') };
}

/** The doctor's findings for this window. The trial runs have a worker of their own, which the signal ends. */
export async function examineWindow(signal: AbortSignal): Promise<Finding[]> {
  const worker = newSolverWorker();
  signal.addEventListener('abort', () => worker.terminate());
  try {
    return [
      ...(await host('app.examine', {})),
      { label: 'Browser', value: navigator.userAgent },
      examineDrawing(),
      await examineEncoders(),
      ...(await wrap<Solver>(worker).examine()),
    ];
  } finally {
    worker.terminate();
  }
}

import { wrap } from 'comlink';
import type { Finding } from '../../shared/run/doctor/findings';
import { CODEC_NAMES, type Codec, encodable } from '../movie/codecs';
import { drawingDevice, WHY_SOFTWARE } from '../viewport/drawing-device';
import type { Solver } from '../worker/solver';
import { host } from './host';
import { newSolverWorker } from './solving';

function examineDrawing(): Finding {
  const device = drawingDevice();
  if (!device) return { label: 'Drawing', value: 'There is no WebGL 2, so there are no views.', fault: true };
  return {
    label: 'Drawing',
    value: `${device.software ? `In software, as ${WHY_SOFTWARE}` : 'On the GPU'}: ${device.name}`,
  };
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

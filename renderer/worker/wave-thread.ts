import './no-eval';
import { fillOrder, type WaveOrder } from '../../shared/physics/optics/wave/expose';

self.addEventListener('message', ({ data }: MessageEvent<WaveOrder>) =>
  fillOrder(data, (report) => self.postMessage(report)),
);

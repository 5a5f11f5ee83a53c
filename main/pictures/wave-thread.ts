import { parentPort, workerData } from 'node:worker_threads';
import { fillOrder } from '../../shared/physics/optics/wave/expose';

fillOrder(workerData, (report) => parentPort?.postMessage(report));

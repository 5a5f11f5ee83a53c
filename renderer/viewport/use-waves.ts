import { proxy } from 'comlink';
import { useEffect, useState } from 'react';
import { usesWaves } from '../../shared/physics/optics/settings';
import type { ExposureTask } from '../../shared/physics/optics/wave/expose';
import { messageOf } from '../format';
import { settingsOf } from '../scene/microscope';
import type { Scene } from '../scene/scene';
import { useSolving } from '../state/solving';
import { painter } from '../state/sources';
import type { Painted } from './use-scene';

/** A frame that has stayed for so long is at rest. */
const REST_MS = 500;

let tickets = 0;

/** Whether what was painted only stands in for a picture by wave optics. */
export const awaitsWaves = ({ kind, layers, scene }: Painted): boolean =>
  kind === 'microscope' && scene.sheets.length > 0 && usesWaves(settingsOf(layers.microscope));

/** If the signal fires, this throws. */
export async function paintWaves(
  { moment, layers }: Painted,
  { signal, onProgress }: Required<ExposureTask>,
): Promise<Scene> {
  signal.throwIfAborted();
  const ticket = tickets++;
  const stop = (): void => void painter.stopWaves(ticket);
  signal.addEventListener('abort', stop);
  try {
    return await painter.waveScene(ticket, moment.source, layers, proxy(onProgress));
  } finally {
    signal.removeEventListener('abort', stop);
  }
}

/** The names of a picture, and of all those that differ from it only in the lenses. */
function namesOf({ moment, layers }: Painted): { picture: string; family: string } {
  const { aperture, condenser, focus, ...others } = layers.microscope;
  const family = JSON.stringify([moment.source, others]);
  return { family, picture: `${family} ${aperture} ${condenser} ${focus}` };
}

export interface Refinement {
  /** The share that is done, while wave optics is at work. */
  readonly progress?: number;
  readonly failure?: string;
  /** Whether the user has stopped it for this picture. */
  readonly stopped: boolean;
  setStopped(stopped: boolean): void;
}

/** Refines the microscope's picture once its frame rests. While the lenses are adjusted, the last picture stays. */
export function useWaves(painted: Painted | undefined): { painted?: Painted; refinement?: Refinement } {
  const [done, setDone] = useState<{ picture: string; family: string; scene?: Scene; failure?: string }>();
  const [progress, setProgress] = useState<number>();
  const [stoppedAt, setStoppedAt] = useState<string>();
  const solverHasCores = useSolving(({ id, device }) => id !== undefined && device?.backend !== 'gpu');
  const names = painted && awaitsWaves(painted) ? namesOf(painted) : undefined;
  const stopped = names !== undefined && names.picture === stoppedAt;
  const finished = names !== undefined && names.picture === done?.picture;
  const wanted = finished || stopped || solverHasCores ? undefined : names?.picture;

  useEffect(() => {
    if (!wanted || !painted || !names) return;
    const stop = new AbortController();
    const { signal } = stop;
    const onProgress = (fraction: number): void => void (signal.aborted || setProgress(fraction));
    const timer = setTimeout(async () => {
      setProgress(0);
      const result = await paintWaves(painted, { signal, onProgress }).then(
        (scene) => ({ scene }),
        (error: unknown) => ({ failure: messageOf(error) }),
      );
      if (!signal.aborted) setDone({ ...names, ...result });
    }, REST_MS);
    return () => {
      clearTimeout(timer);
      stop.abort();
      setProgress(undefined);
    };
  }, [wanted]);

  if (!painted || !names) return { painted };
  const scene = done?.family === names.family && !stopped ? done.scene : undefined;
  const setStopped = (stop: boolean): void => setStoppedAt(stop ? names.picture : undefined);
  return {
    painted: scene ? { ...painted, scene } : painted,
    refinement: { progress, stopped, setStopped, failure: finished ? done?.failure : undefined },
  };
}

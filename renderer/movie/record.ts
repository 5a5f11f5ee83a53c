import { steadyColour } from '../../shared/drawing/colouring';
import type { ChosenFile } from '../../shared/host/calls';
import { normalOf } from '../scene/microscope';
import type { Layers, PaneKind, View } from '../scene/settings';
import { writeFile } from '../state/files';
import { notify } from '../state/notices';
import { followed, type Moment, painter } from '../state/sources';
import type { Annotations } from '../viewport/annotations';
import { PALETTES, type Theme } from '../viewport/palette';
import type { Size } from '../viewport/projection';
import { paint } from '../viewport/use-scene';
import { awaitsWaves, paintWaves } from '../viewport/use-waves';
import { createEncoder, type PictureFormat } from './encoders';
import { Studio } from './studio';

export interface Recording extends Pick<Annotations, 'time' | 'scaleBar' | 'legend' | 'axes'> {
  readonly format: PictureFormat;
  readonly kind: PaneKind;
  readonly size: Size;
  readonly theme: Theme;
  /** Frames a second. */
  readonly rate: number;
  /** Turns the camera once round the box in the course of the movie. */
  readonly orbit: boolean;
}

export interface Footage {
  readonly count: number;
  moment(index: number): Moment;
}

/** The height of picture at which text has its size on the screen. */
const PLAIN_HEIGHT = 520;

async function withSteadyColour(footage: Footage, kind: PaneKind, layers: Layers): Promise<Layers> {
  if (kind === 'microscope') return layers;
  const colour = await steadyColour(layers.colour, footage.count, (index) =>
    painter.sliceLegend(footage.moment(index).source, layers.colour),
  );
  return { ...layers, colour };
}

/** Renders frame by frame into a file. If the signal fires it throws, and leaves no file. */
export async function record(
  file: ChosenFile,
  recording: Recording,
  footage: Footage,
  view: View,
  { signal, onProgress }: { signal: AbortSignal; onProgress(fraction: number): void },
): Promise<void> {
  const { format, kind, size, theme, rate, orbit } = recording;
  const layers = await withSteadyColour(footage, kind, view.layers);
  const lastTime = footage.moment(footage.count - 1).source.frame?.time ?? 0;
  const annotations = {
    ...recording,
    lastTime,
    magnification: Math.max(1, Math.min(size.width, size.height) / PLAIN_HEIGHT),
  };
  const studio = new Studio(size, PALETTES[theme]);
  await writeFile(file, async (write) => {
    const encoder = await createEncoder(format, studio.pen, write, rate);
    try {
      for (let index = 0; index < footage.count; index++) {
        const moment = footage.moment(index);
        const painted = await paint(moment, kind, layers, 'export');
        const task = { signal, onProgress: (share: number) => onProgress((index + share) / footage.count) };
        const scene = awaitsWaves(painted) ? await paintWaves(painted, task) : painted.scene;
        signal.throwIfAborted();
        const camera = {
          ...view.cameras[kind],
          azimuth: view.cameras[kind].azimuth + (orbit ? (360 * index) / footage.count : 0),
        };
        studio.draw(
          scene,
          { kind, plane: normalOf(kind, layers), camera, target: followed(moment, view.follow, scene.grid.spacing) },
          annotations,
        );
        await encoder.add(index);
        onProgress((index + 1) / footage.count);
      }
    } catch (error) {
      await encoder.cancel?.();
      throw error;
    }
    await encoder.finish();
    if (encoder.warning) notify('warning', encoder.warning);
  }).finally(() => studio.dispose());
}

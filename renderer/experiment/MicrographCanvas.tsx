import { type ComponentProps, type ReactElement, useLayoutEffect, useRef } from 'react';
import type { Scene } from '../scene/scene';
import { useMicrograph } from '../state/experiment';
import { useView } from '../state/view';
import type { Projection } from '../viewport/projection';
import { placeOnScreen } from './screen';

interface MicrographCanvasProps extends ComponentProps<'canvas'> {
  readonly scene: Scene;
  readonly view: Projection;
}

/** The user's micrograph, lying where it does in the box. */
export function MicrographCanvas({ scene, view, ...rest }: MicrographCanvasProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const bitmap = useMicrograph((state) => state.shown?.bitmap);
  const { pixel, centre, degrees, mirrored } = useView((state) => state.experiment);

  useLayoutEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen || !bitmap) return;
    pen.canvas.width = Math.round(view.width * devicePixelRatio);
    pen.canvas.height = Math.round(view.height * devicePixelRatio);
    const size = (pixel / scene.grid.spacing) * view.pixelsPerCell;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.translate(...placeOnScreen(scene, view, centre));
    pen.rotate((-degrees * Math.PI) / 180);
    pen.scale(mirrored ? -size : size, size);
    pen.imageSmoothingQuality = 'high';
    pen.drawImage(bitmap, -bitmap.width / 2, -bitmap.height / 2);
  }, [scene, view, bitmap, pixel, centre, degrees, mirrored]);

  return <canvas ref={canvas} className="micrograph" {...rest} />;
}

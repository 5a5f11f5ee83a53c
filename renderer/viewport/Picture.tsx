import { Canvas, useThree } from '@react-three/fiber';
import { type PropsWithChildren, type ReactElement, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { Guard } from '../controls/Guard';
import type { Scene } from '../scene/scene';
import { annotate } from './annotations';
import type { Palette } from './palette';
import type { Projection } from './projection';
import { Stage } from './stage';

interface PictureProps {
  readonly scene: Scene;
  readonly view: Projection;
  readonly palette: Palette;
}

function Staged({ stage, scene, view, palette }: PictureProps & { readonly stage: Stage }): ReactElement {
  const invalidate = useThree((state) => state.invalidate);
  useLayoutEffect(() => {
    stage.show(scene, palette);
    stage.aim(view);
    invalidate();
  });
  return <primitive object={stage.root} />;
}

const needsWebGl = (): ReactElement => (
  <p className="empty">
    The views need WebGL 2; runs and plots work without it. In a browser, switch on graphics acceleration. In the
    desktop window, choose Safe Graphics in the Help menu and start again.
  </p>
);

/** A scene in WebGL, with its axes, scale bar and legends on a second canvas above. Children lie between the two. */
export function Picture({ scene, view, palette, children }: PropsWithChildren<PictureProps>): ReactElement {
  const [stage] = useState(() => new Stage());
  const overlay = useRef<HTMLCanvasElement>(null);
  useEffect(() => () => stage.dispose(), [stage]);

  useLayoutEffect(() => {
    const pen = overlay.current?.getContext('2d');
    if (!pen) return;
    const ratio = devicePixelRatio;
    const [width, height] = [Math.round(view.width * ratio), Math.round(view.height * ratio)];
    Object.assign(pen.canvas, { width, height });
    const wanted = { time: false, scaleBar: true, legend: true, axes: true, magnification: ratio, lastTime: 0 };
    annotate(pen, scene, { ...view, width, height, pixelsPerCell: view.pixelsPerCell * ratio }, palette, wanted);
  }, [scene, view, palette]);

  return (
    <>
      <Guard fallback={needsWebGl}>
        <Canvas
          flat
          gl={{ localClippingEnabled: true }}
          frameloop="demand"
          camera={Object.assign(stage.camera, { manual: true })}
          resize={{ scroll: false }}
        >
          <Staged {...{ stage, scene, view, palette }} />
        </Canvas>
      </Guard>
      {children}
      <canvas ref={overlay} className="annotations" />
    </>
  );
}

import type { DOMAttributes, ReactElement } from 'react';
import type { Scene } from '../scene/scene';
import type { Projection } from '../viewport/projection';
import { MicrographCanvas } from './MicrographCanvas';

interface BesideProps extends Pick<DOMAttributes<HTMLElement>, 'onPointerDown' | 'onWheel'> {
  readonly scene: Scene;
  readonly view: Projection;
}

/** The micrograph next to the simulated picture, at the same scale and with the same camera. */
export function Beside({ scene, view, onPointerDown, onWheel }: BesideProps): ReactElement {
  return (
    <div className="stage beside" role="img" aria-label="Micrograph" {...{ onPointerDown, onWheel }}>
      <MicrographCanvas {...{ scene, view }} />
      <span className="stage-title">Micrograph</span>
    </div>
  );
}

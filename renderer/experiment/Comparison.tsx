import type { DOMAttributes, ReactElement } from 'react';
import type { Scene } from '../scene/scene';
import { setExperiment, useView } from '../state/view';
import { ARROWS, followPointer } from '../viewport/drag';
import type { Projection } from '../viewport/projection';
import { MicrographCanvas } from './MicrographCanvas';
import { placeOnScreen, shiftedPlace } from './screen';

interface ComparisonProps {
  readonly scene: Scene;
  readonly view: Projection;
}

const PIXELS_PER_KEY = 4;

/** The handlers of something that is dragged, or moved by the arrow keys. `move` gets the whole way, in pixels. */
function movable(
  move: (dx: number, dy: number) => void,
): Pick<DOMAttributes<HTMLElement>, 'onPointerDown' | 'onKeyDown'> {
  return {
    onPointerDown(event) {
      // With Shift, the drag is left to the camera.
      if (!event.shiftKey) followPointer(event, ({ dx, dy }) => move(dx, dy));
    },
    onKeyDown(event) {
      const arrow = ARROWS[event.key];
      if (!arrow) return;
      event.stopPropagation();
      move(arrow[0] * PIXELS_PER_KEY, arrow[1] * PIXELS_PER_KEY);
    },
  };
}

/** The line of the profile, which is also the ruler that sets the scale. */
function Line({ scene, view }: ComparisonProps): ReactElement {
  const line = useView((state) => state.experiment.line);
  const ends = line.map((end) => placeOnScreen(scene, view, end));
  const moveEnd = (end: number, dx: number, dy: number): void =>
    setExperiment({ line: line.with(end, shiftedPlace(scene, view, line[end], dx, dy)) as typeof line });
  return (
    <>
      <svg className="annotations profile-line" aria-hidden>
        <polyline points={ends.join(' ')} />
      </svg>
      {ends.map(([left, top], end) => (
        <button
          key={end}
          type="button"
          className={end === 0 ? 'handle' : 'handle end'}
          aria-label={end === 0 ? 'Start of the line' : 'End of the line'}
          style={{ left, top }}
          {...movable((dx, dy) => moveEnd(end, dx, dy))}
        />
      ))}
    </>
  );
}

function Wipe({ scene, view }: ComparisonProps): ReactElement {
  const wipe = useView((state) => state.experiment.wipe);
  const left = wipe * view.width;
  return (
    <>
      <MicrographCanvas {...{ scene, view }} style={{ clipPath: `inset(0 0 0 ${left}px)` }} />
      <button
        type="button"
        className="wipe"
        aria-label="Wipe"
        style={{ left }}
        {...movable((dx) => setExperiment({ wipe: Math.max(0.02, Math.min(0.98, wipe + dx / view.width)) }))}
      >
        <span>Simulation</span>
        <span>Micrograph</span>
      </button>
    </>
  );
}

/** What lies over the simulated picture while it is compared with the micrograph in the same place. */
export function Comparison({ scene, view }: ComparisonProps): ReactElement | null {
  const { compare, centre } = useView((state) => state.experiment);
  if (compare === 'beside') return null;
  const aligning = movable((dx, dy) => setExperiment({ centre: shiftedPlace(scene, view, centre, dx, dy) }));
  return (
    <>
      {compare === 'align' ? (
        <MicrographCanvas
          {...{ scene, view, ...aligning }}
          className="micrograph aligning"
          aria-label="Micrograph"
          tabIndex={0}
        />
      ) : (
        <Wipe {...{ scene, view }} />
      )}
      {compare !== 'wipe' && <Line {...{ scene, view }} />}
    </>
  );
}

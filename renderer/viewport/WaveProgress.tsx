import { Play, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../controls/Button';
import type { Refinement } from './use-waves';

/** How far wave optics has got, with the way to stop it and to start it again. */
export function WaveProgress({ progress, stopped, setStopped }: Refinement): ReactElement | null {
  if (progress === undefined && !stopped) return null;
  return (
    <div className="wave-progress cluster" onPointerDown={(event) => event.stopPropagation()}>
      <span className="muted">{stopped ? 'Wave optics stopped' : 'Wave optics'}</span>
      {!stopped && <progress aria-label="Progress of wave optics" value={progress} />}
      <IconButton
        icon={stopped ? Play : X}
        label={stopped ? 'Start wave optics' : 'Stop wave optics'}
        onClick={() => setStopped(!stopped)}
      />
    </div>
  );
}

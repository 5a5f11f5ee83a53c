import { ChartSpline, Moon, Redo2, Sun, Table2, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import logo from '../../assets/icons/icon.svg';
import { Button, IconButton } from '../controls/Button';
import { useApp } from '../state/app';
import { useFit } from '../state/fit';
import { bridge } from '../state/host';
import { useProject } from '../state/project';
import { useHistory } from '../state/scenario';
import { doneCount, useSweep } from '../state/sweep';
import { perform } from './commands';
import { DeviceButton } from './DeviceButton';
import { MenuBar } from './MenuBar';
import { RunControls } from './RunControls';
import { hintOf } from './shortcuts';

function History(): ReactElement {
  const { canUndo, canRedo } = useHistory();
  return (
    <div>
      <IconButton
        icon={Undo2}
        label="Undo"
        title={hintOf('undo')}
        disabled={!canUndo}
        onClick={() => perform('undo')}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        title={hintOf('redo')}
        disabled={!canRedo}
        onClick={() => perform('redo')}
      />
    </div>
  );
}

function SweepBadge(): ReactElement | null {
  const { shown, going } = useSweep();
  if (!shown || !going) return null;
  return (
    <Button
      look="quiet"
      icon={Table2}
      aria-pressed
      onClick={() => perform('sweep')}
    >{`Sweep ${doneCount(shown)}/${shown.sweep.points.length}`}</Button>
  );
}

function FitBadge(): ReactElement | null {
  const going = useFit((state) => state.going !== undefined);
  if (!going) return null;
  return (
    <Button look="quiet" icon={ChartSpline} aria-pressed onClick={() => perform('fit')}>
      Fitting
    </Button>
  );
}

/** Without a name, no project is on show. */
export function TopBar({ name }: { readonly name?: string }): ReactElement {
  const theme = useApp((app) => app.theme);
  const { path, unsaved } = useProject();
  return (
    <header className="top-bar">
      <div className="cluster">
        <IconButton label="Examples and new projects" onClick={() => perform('new')}>
          <img className="logo" src={logo} alt="" />
        </IconButton>
        {!bridge && <MenuBar />}
      </div>
      <div className="cluster title" title={path}>
        <h1 className="clip">{name}</h1>
        {name !== undefined && unsaved && <span className="badge">unsaved</span>}
      </div>
      {name !== undefined && <SweepBadge />}
      {name !== undefined && <FitBadge />}
      {name !== undefined && <History />}
      {name !== undefined && <RunControls />}
      <div className="cluster">
        <DeviceButton />
        <IconButton icon={theme === 'dark' ? Sun : Moon} label="Switch theme" onClick={() => perform('theme')} />
      </div>
    </header>
  );
}

import { Clapperboard, FileDown } from 'lucide-react';
import { Tabs } from 'radix-ui';
import type { ReactElement } from 'react';
import { isFluorescence } from '../../shared/physics/optics/settings';
import { Button } from '../controls/Button';
import { ExperimentControls } from '../experiment/ExperimentControls';
import { openSheet } from '../state/dialogs';
import { useView } from '../state/view';
import { ColourControls } from './ColourControls';
import { LayerControls, PlaneControls } from './LayerControls';
import { MicroscopeControls } from './MicroscopeControls';
import { ReadoutsPanel } from './ReadoutsPanel';
import { SurfaceControls } from './SurfaceControls';

/** Only the controls that act on a view now on show. */
function DisplayControls(): ReactElement {
  const panes = useView((view) => view.panes);
  const sliced = useView((view) => view.layers.slices.includes(true));
  const inMicroscope = panes.includes('microscope');
  const comparing = useView((view) => view.experiment.file !== null);
  const sectioned = useView((view) => isFluorescence(view.layers.microscope.mode));
  const [in3d, inSlice] = [panes.includes('3d'), panes.includes('slice')];
  return (
    <>
      {inMicroscope && comparing && <ExperimentControls />}
      {inMicroscope && <MicroscopeControls />}
      {(in3d || inSlice || (inMicroscope && sectioned)) && <PlaneControls in3d={in3d} />}
      {inMicroscope && !comparing && <ExperimentControls />}
      {(inSlice || (in3d && sliced)) && <ColourControls />}
      {(in3d || inSlice) && <LayerControls in3d={in3d} />}
      {in3d && <SurfaceControls />}
    </>
  );
}

export function DisplayPanel(): ReactElement {
  return (
    <Tabs.Root className="side" defaultValue="display">
      <Tabs.List className="tabs" aria-label="Display and readouts">
        <Tabs.Trigger value="display">Display</Tabs.Trigger>
        <Tabs.Trigger value="readouts">Readouts</Tabs.Trigger>
      </Tabs.List>
      <Tabs.Content value="display" className="scroll" tabIndex={-1}>
        <DisplayControls />
      </Tabs.Content>
      <Tabs.Content value="readouts" className="scroll">
        <ReadoutsPanel />
      </Tabs.Content>
      <footer className="cluster">
        <Button icon={Clapperboard} className="grow" onClick={() => openSheet({ kind: 'picture' })}>
          Picture, movie
        </Button>
        <Button icon={FileDown} onClick={() => openSheet({ kind: 'data' })}>
          Data
        </Button>
      </footer>
    </Tabs.Root>
  );
}

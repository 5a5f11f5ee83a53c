import { type ReactElement, useEffect } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Guard } from '../controls/Guard';
import { Dialogs } from '../dialogs/Dialogs';
import { messageOf } from '../format';
import { DisplayPanel } from '../panels/DisplayPanel';
import { Dock } from '../panels/Dock';
import { SetupPanel } from '../panels/SetupPanel';
import { useProject } from '../state/project';
import { useDraft } from '../state/scenario';
import { Viewport } from '../viewport/Viewport';
import { Notices } from './Notices';
import { TopBar } from './TopBar';
import { Welcome } from './Welcome';

const FIXED = { groupResizeBehavior: 'preserve-pixel-size', collapsible: true } as const;

function Workbench(): ReactElement {
  return (
    <Group className="workbench" orientation="horizontal">
      <Panel id="setup" defaultSize={348} minSize={310} maxSize={600} {...FIXED}>
        <SetupPanel />
      </Panel>
      <Separator aria-label="Resize the setup panel" />
      <Panel id="middle" minSize={360}>
        <Group orientation="vertical">
          <Panel id="views" minSize={160}>
            <Viewport />
          </Panel>
          <Separator aria-label="Resize the plots" />
          <Panel id="dock" defaultSize={204} minSize={140} collapsedSize={37} {...FIXED}>
            <Dock />
          </Panel>
        </Group>
      </Panel>
      <Separator aria-label="Resize the display panel" />
      <Panel id="display" defaultSize={244} minSize={220} maxSize={440} {...FIXED}>
        <DisplayPanel />
      </Panel>
    </Group>
  );
}

const fault = (error: unknown): ReactElement => (
  <p className="empty">
    The window could not show this project ({messageOf(error)}). Its work is safe: save it from the File menu, then open
    it again.
  </p>
);

export function App(): ReactElement {
  const welcome = useProject((project) => project.welcome);
  const serial = useProject((project) => project.serial);
  const unsaved = useProject((project) => project.unsaved);
  const name = useDraft((draft) => String(draft.document.name ?? 'Untitled'));
  useEffect(() => {
    document.title = welcome ? 'Mesogen' : `${unsaved ? '• ' : ''}${name} – Mesogen`;
  }, [welcome, unsaved, name]);
  return (
    <div className="app">
      <TopBar name={welcome ? undefined : name} />
      <Guard key={`${welcome} ${serial}`} fallback={fault}>
        {welcome ? <Welcome /> : <Workbench />}
      </Guard>
      <Dialogs />
      <Notices />
    </div>
  );
}

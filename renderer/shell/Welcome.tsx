import {
  ArrowLeft,
  CircleDot,
  Cylinder,
  FileClock,
  FileText,
  FolderOpen,
  Layers2,
  type LucideIcon,
  RectangleHorizontal,
  Shell,
  Split,
  Trash2,
  Waves,
} from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import logo from '../../assets/icons/icon.svg';
import type { ScenarioDocument } from '../../shared/scenario/document';
import { Button, IconButton } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { describeApp, useApp } from '../state/app';
import { ask } from '../state/dialogs';
import { host } from '../state/host';
import { attempt } from '../state/notices';
import { createProject, openFile, recover } from '../state/opening';
import { showWelcome, useProject } from '../state/project';
import { Gallery } from './Gallery';
import { NEW_CHANNELS, NEW_SKYRMION, NEW_TORON } from './starters';

interface EntryProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly detail: string;
  readonly action: () => unknown;
}

function Entry({ icon: Icon, title, detail, action }: EntryProps): ReactElement {
  return (
    <button type="button" className="entry" title={detail} onClick={() => attempt(action)}>
      <Icon aria-hidden />
      <span className="grow">
        <b className="clip">{title}</b>
        <span className="help clip">{detail}</span>
      </span>
    </button>
  );
}

async function discard(id: string, name: string): Promise<void> {
  const question = { title: 'Discard this work?', text: `“${name}” was never saved, and cannot be brought back.` };
  if ((await ask({ ...question, answers: ['Cancel', 'Discard'] })) !== 'Discard') return;
  await host('project.discard', { id });
  await describeApp();
}

function Projects(): ReactElement {
  const { recents = [], left = [] } = useApp((app) => app.info) ?? {};
  useEffect(() => void attempt(describeApp), []);
  return (
    <>
      {left.length > 0 && <h2>Recover</h2>}
      {left.map(({ id, name, changed }) => (
        <div key={id} className="cluster">
          <Entry
            icon={FileClock}
            title={name}
            detail={`Not saved, ${new Date(changed).toLocaleString()}`}
            action={() => recover(id)}
          />
          <IconButton icon={Trash2} label={`Discard ${name}`} onClick={() => attempt(() => discard(id, name))} />
        </div>
      ))}
      <h2>Projects</h2>
      <Entry icon={FolderOpen} title="Open…" detail="Or drop a project or scenario here" action={() => openFile()} />
      {recents.map(({ title, file, unsavedWork }) => (
        <Entry
          key={file.path}
          icon={unsavedWork ? FileClock : FileText}
          title={title}
          detail={unsavedWork ? `${file.name}, with work to recover` : file.name}
          action={() => openFile(file)}
        />
      ))}
    </>
  );
}

const CHANNEL_ICONS = { Slab: Layers2, Duct: RectangleHorizontal, Capillary: Cylinder, Junction: Split };

function ChannelChooser({ onClose }: { readonly onClose: () => void }): ReactElement {
  const create = (document: ScenarioDocument): Promise<boolean> => {
    onClose();
    return createProject(document);
  };
  return (
    <Dialog title="New channel" onClose={onClose} footer={<Button onClick={onClose}>Cancel</Button>}>
      <p className="muted">Each starts with plain 5CB and homeotropic walls.</p>
      {(Object.keys(NEW_CHANNELS) as (keyof typeof NEW_CHANNELS)[]).map((title) => (
        <Entry
          key={title}
          title={title}
          icon={CHANNEL_ICONS[title]}
          detail={NEW_CHANNELS[title].detail}
          action={() => create(NEW_CHANNELS[title].document)}
        />
      ))}
    </Dialog>
  );
}

export function Welcome(): ReactElement {
  const [choosing, setChoosing] = useState(false);
  const open = useProject((project) => project.open);
  return (
    <>
      <main className="welcome">
        <aside>
          <div className="brand cluster">
            <img src={logo} alt="" />
            <p>
              <b>Mesogen</b>
              <span className="muted">Liquid crystals in flow</span>
            </p>
          </div>
          <h2>Start</h2>
          {open && (
            <Entry
              icon={ArrowLeft}
              title="Back"
              detail="To the project that is open"
              action={() => showWelcome(false)}
            />
          )}
          <Entry
            icon={Waves}
            title="New channel"
            detail="Slab, duct, capillary or junction"
            action={() => setChoosing(true)}
          />
          <Entry
            icon={CircleDot}
            title="New toron"
            detail="Between homeotropic plates"
            action={() => createProject(NEW_TORON)}
          />
          <Entry
            icon={Shell}
            title="New skyrmion"
            detail="A tube held by an aligning field"
            action={() => createProject(NEW_SKYRMION)}
          />
          <Projects />
        </aside>
        <Gallery />
      </main>
      {choosing && <ChannelChooser onClose={() => setChoosing(false)} />}
    </>
  );
}

import type { ReactElement } from 'react';
import logo from '../../assets/icons/icon.svg';
import { models } from '../../shared/models/registry';
import { Dialog } from '../controls/Dialog';
import { useApp } from '../state/app';
import { closeSheet } from '../state/dialogs';

export function AboutDialog(): ReactElement {
  const info = useApp((app) => app.info);
  return (
    <Dialog title="About Mesogen" onClose={closeSheet}>
      <div className="brand cluster">
        <img src={logo} alt="" />
        <p>
          <b>Mesogen {info?.version}</b>
          <span className="muted">A workbench for liquid crystals in flow. MIT licence.</span>
        </p>
      </div>
      <p>If you publish results, please cite the papers behind the model that you used.</p>
      {models.map(({ id, title, papers }) => (
        <section key={id} className="stack">
          <b>{title}</b>
          {papers.map((paper) => (
            <p key={paper} className="muted nested">
              {paper}
            </p>
          ))}
        </section>
      ))}
      <b>Log</b>
      <p className="code muted">{info?.logPath}</p>
    </Dialog>
  );
}

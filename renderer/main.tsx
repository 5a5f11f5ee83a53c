import './worker/no-eval';
import '@fontsource-variable/inter';
import 'uplot/dist/uPlot.min.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/import.css';
import './styles/layout.css';
import './styles/fits.css';
import './styles/microscope.css';
import './styles/sweeps.css';
import './styles/viewport.css';
import './styles/welcome.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App';
import { listen } from './shell/listen';
import { describeApp, detectWebGpu } from './state/app';
import { attempt } from './state/notices';
import { reconnect } from './state/opening';
import { startReactions } from './state/reactions';
import { FONT } from './viewport/palette';

async function start(): Promise<void> {
  // A canvas does not redraw when a font arrives, so the faces that legends use are fetched first.
  await attempt(() => Promise.all([describeApp(), detectWebGpu(), document.fonts.load(`11px ${FONT}`, 'aλ')]));
  await attempt(reconnect);
  const root = document.getElementById('root');
  if (root) createRoot(root).render(<App />);
}

startReactions();
listen(start());

import { Tabs } from 'radix-ui';
import type { ReactElement } from 'react';
import { Plots } from '../plots/Plots';
import { setNotes, useProject } from '../state/project';
import { useRuns } from '../state/runs';
import { RunsTable } from './RunsTable';
import { Timeline } from './Timeline';

function Notes(): ReactElement {
  const notes = useProject((project) => project.notes);
  return (
    <textarea
      className="notes"
      aria-label="Notes"
      placeholder="Notes are saved with the project."
      maxLength={100_000}
      value={notes}
      onChange={(event) => setNotes(event.target.value)}
    />
  );
}

export function Dock(): ReactElement {
  const count = useRuns((state) => state.runs.length);
  return (
    <Tabs.Root className="dock" defaultValue="plots">
      <header>
        <Tabs.List className="tabs" aria-label="Results">
          <Tabs.Trigger value="plots">Plots</Tabs.Trigger>
          <Tabs.Trigger value="runs">Runs {count > 0 && <span className="badge">{count}</span>}</Tabs.Trigger>
          <Tabs.Trigger value="notes">Notes</Tabs.Trigger>
        </Tabs.List>
        <Timeline />
      </header>
      <Tabs.Content value="plots" tabIndex={-1}>
        <Plots />
      </Tabs.Content>
      <Tabs.Content value="runs" tabIndex={-1}>
        <RunsTable />
      </Tabs.Content>
      <Tabs.Content value="notes" tabIndex={-1}>
        <Notes />
      </Tabs.Content>
    </Tabs.Root>
  );
}

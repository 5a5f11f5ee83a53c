import { ArrowLeft } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { type ReactElement, type SyntheticEvent, useState } from 'react';
import { formatPath, parsePath, valueAt } from '../../shared/scenario/document';
import { IconButton } from '../controls/Button';
import { Note, Section } from '../controls/layout';
import { Alternatives, Block, Field, Fields, ShownElsewhere } from '../form/Field';
import { isIgnored } from '../form/ignored';
import { asRecord, declares, type Place, placeAt, titleOf } from '../form/schema';
import { useLink } from '../state/link';
import { useChecked } from '../state/scenario';
import { select, useSelection } from '../state/selection';
import { Chirality } from './Chirality';
import { Estimate } from './Estimate';
import { MaterialLibrary } from './MaterialLibrary';
import { ProblemList } from './ProblemList';
import { Pump } from './Pump';
import { ANCHORING, holdsAnchoring, placesOn, SETUP_TABS, type SetupTab } from './setup-tabs';

const isBlock = ({ schema }: Place): boolean =>
  Boolean(schema.properties ?? schema.oneOf ?? schema.anyOf ?? schema.items);

const hasOwnControls = (place: Place): boolean =>
  holdsAnchoring(place) || ['material.pitch', 'drive.waveforms'].includes(formatPath(place.path));

function surfaceTitle(surface: Place, anchoring: Place): string {
  if (anchoring.path.at(-1) !== ANCHORING) return titleOf(anchoring);
  const { kind, height } = asRecord(surface.value);
  const hasOnlySides =
    surface.path.at(-1) === 'channel' && height === undefined && kind !== 'capillary' && kind !== 'stl';
  return hasOnlySides ? 'Side walls' : titleOf(surface);
}

/** A face of the box that has no settings of its own is a wall of the channel. */
function selectedPlace(root: Place, path: string): Place | undefined {
  return (
    placeAt(root, parsePath(path)) ??
    (path.startsWith('boundaries.') ? placeAt(root, ['geometry', 'channel']) : undefined)
  );
}

/** Says where the channel puts walls on faces that the panel has as periodic. */
function ChannelWalls({ root }: { readonly root: Place }): ReactElement | null {
  const scenario = useChecked((checked) => (checked.problems.length === 0 ? checked.good?.scenario : undefined));
  const isPeriodic = (source: unknown, axis: string): boolean =>
    (valueAt(source, ['boundaries', axis]) ?? 'periodic') === 'periodic';
  const walled = placeAt(root, ['geometry', 'channel'])
    ? ['y', 'z'].filter((axis) => isPeriodic(root.value, axis) && !isPeriodic(scenario, axis))
    : [];
  if (walled.length === 0) return null;
  return (
    <div className="section">
      <Note tone="info">{`The channel fills the box along ${walled.join(' and ')}, so those faces are its walls.`}</Note>
    </div>
  );
}

/** The surfaces of the box and of its solids, each with its anchoring alone. */
function Surfaces({ root, places }: { readonly root: Place; readonly places: readonly Place[] }): ReactElement {
  if (places.length === 0) return <p className="empty">No surface holds the director. Add walls under Boundaries.</p>;
  return (
    <>
      {places.map((place) => {
        const surface = place.path.length > 1 && placeAt(root, place.path.slice(0, -1));
        if (!surface || !place.schema.oneOf) return <Field key={formatPath(place.path)} place={place} />;
        return (
          <Section key={formatPath(place.path)} title={surfaceTitle(surface, place)} help={surface.schema.description}>
            <Alternatives place={place} label="Anchoring" absent="As the channel" />
          </Section>
        );
      })}
    </>
  );
}

function TabContent({ tab, root }: { readonly tab: SetupTab; readonly root: Place }): ReactElement {
  const idle = useChecked((checked) => checked.good?.idle);
  const isUsed = (key: string): boolean => {
    const place = placeAt(root, ['material', key]);
    return place !== undefined && !isIgnored(place, idle);
  };
  const places = placesOn(tab, root);
  if (tab.id === ANCHORING) return <Surfaces {...{ root, places }} />;
  const loose = places.filter((place) => !isBlock(place));
  return (
    <ShownElsewhere value={hasOwnControls}>
      {tab.id === 'material' && isUsed('k11') && <MaterialLibrary place={places[0]} />}
      {tab.id === 'material' && isUsed('pitch') && <Chirality root={root} />}
      {tab.id === 'boundaries' && <ChannelWalls root={root} />}
      {loose.length > 0 && (
        <div className="section">
          <Fields places={loose} />
        </div>
      )}
      {tab.id === 'drive' && <Pump root={root} />}
      <Fields places={places.filter(isBlock)} />
      {tab.id === 'run' && <Estimate />}
    </ShownElsewhere>
  );
}

function Selected({ place }: { readonly place: Place }): ReactElement {
  return (
    <section className="scroll" aria-label="Selection">
      <div className="selection-bar cluster">
        <IconButton icon={ArrowLeft} label="Back to the panel" onClick={() => select(undefined)} />
        Selected in the view
      </div>
      <Block place={place} />
    </section>
  );
}

export function SetupPanel(): ReactElement | null {
  const root = useChecked((checked) => checked.root);
  const reduced = useChecked((checked) => checked.reduced);
  const stale = useLink((link) => link.stale);
  const path = useSelection((selection) => selection.path);
  const [wanted, setWanted] = useState('');
  const [help, setHelp] = useState<string>();
  if (!root) return null;

  const hasSurfaces = declares(placeAt(root, ['boundaries'])?.schema, ANCHORING);
  const tabs = SETUP_TABS.filter((tab) => placesOn(tab, root).length > 0 || (tab.id === ANCHORING && hasSurfaces));
  const tab = tabs.find(({ id }) => id === wanted) ?? tabs[0];
  const selected = path === undefined ? undefined : selectedPlace(root, path);
  const show = (id: string): void => {
    select(undefined);
    setWanted(id);
    setHelp(undefined);
  };
  const explain = ({ target }: SyntheticEvent): void =>
    setHelp((target as Element).closest<HTMLElement>('[data-help]')?.dataset.help);

  return (
    <Tabs.Root className="setup" orientation="vertical" value={selected ? '' : tab.id} onValueChange={show}>
      <Tabs.List className="rail" aria-label="Setup">
        {tabs.map(({ id, label, icon: Icon }) => (
          <Tabs.Trigger key={id} value={id}>
            <Icon aria-hidden />
            {label}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <div className="setup-body" onFocusCapture={explain} onPointerOverCapture={explain}>
        {selected ? (
          <Selected key={path} place={selected} />
        ) : (
          <Tabs.Content key={tab.id} value={tab.id} className="scroll" tabIndex={-1}>
            <TabContent {...{ tab, root }} />
          </Tabs.Content>
        )}
        <footer className="stack">
          {stale && <Note tone="info">This edit cannot act on a run that has begun. Reset to see it.</Note>}
          <ProblemList onShow={show} />
          <p className="help">
            {help ??
              (reduced
                ? 'Numbers are in the reduced units of the model.'
                : 'A number is in the unit beside it; type another unit to use that instead.')}
          </p>
        </footer>
      </div>
    </Tabs.Root>
  );
}

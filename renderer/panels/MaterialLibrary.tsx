import { BookmarkPlus, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { materialBlock, materialLibrary } from '../../shared/scenario/materials/library';
import type { MaterialBlock, SavedMaterial } from '../../shared/scenario/materials/saved';
import { IconButton } from '../controls/Button';
import { Select } from '../controls/inputs';
import { Section } from '../controls/layout';
import { asRecord, type Place } from '../form/schema';
import { shownValue } from '../form/typed-value';
import { prefer, useApp } from '../state/app';
import { openSheet } from '../state/dialogs';
import { attempt, notify } from '../state/notices';
import { edit } from '../state/scenario';

/** The library's and the user's own materials, for a model whose `material` has Frank constants. */
export function MaterialLibrary({ place }: { readonly place: Place }): ReactElement | null {
  const own = useApp((app) => app.materials);
  const declared = place.schema.properties ?? {};
  if (!declared.k11) return null;

  const block = asRecord(place.value) as MaterialBlock;
  const usable = ({ material }: Pick<SavedMaterial, 'material'>): [string, number | string][] =>
    Object.entries(material).filter(([key]) => Object.hasOwn(declared, key));
  const same = ([key, value]: [string, number | string]): boolean => {
    // A scenario that leaves out the dispersion still has the same material.
    if (key.includes('Cauchy') && block[key] === undefined) return true;
    const unit = declared[key]['x-unit'] ?? '';
    return shownValue(value, unit) === shownValue(block[key], unit);
  };
  const all = [...own, ...materialLibrary];
  const current = all.find((material) => usable(material).every(same));

  const use = (preset: SavedMaterial): void => {
    const filled = materialBlock(preset, block);
    edit(place.with(Object.fromEntries(usable(filled))));
    const lacking = filled.missing.map(({ path }) => declared[path.split('.')[1]]?.title).filter(Boolean);
    if (lacking.length > 0)
      notify('warning', `${preset.name} has no known ${lacking.join(', ')}. Enter values that you trust.`);
  };

  return (
    <Section title="Library" help="Choosing a material replaces every constant below but the pitch.">
      <div className="cluster">
        <Select
          label="Material from the library"
          placeholder="Custom"
          value={current}
          options={all.map((value) => ({ value, label: own.includes(value) ? `${value.name} (yours)` : value.name }))}
          onChange={use}
        />
        <IconButton
          icon={BookmarkPlus}
          label="Save as your own material"
          onClick={() => openSheet({ kind: 'material' })}
        />
        {current && own.includes(current) && (
          <IconButton
            icon={Trash2}
            label={`Forget ${current.name}`}
            onClick={() => attempt(() => prefer({ materials: own.filter((other) => other !== current) }))}
          />
        )}
      </div>
      {current?.description && <p className="help">{current.description}</p>}
      {current && current.sources.length > 0 && (
        <details className="more">
          <summary>Sources</summary>
          <ul className="help stack">
            {current.sources.map(({ keys, citation }) => (
              <li key={citation}>
                <b>{keys.map((key) => declared[key]?.title ?? key).join(', ')}:</b> {citation}
              </li>
            ))}
          </ul>
        </details>
      )}
    </Section>
  );
}

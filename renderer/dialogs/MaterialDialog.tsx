import { type ReactElement, useState } from 'react';
import { parseSavedMaterial } from '../../shared/scenario/materials/saved';
import { Note, Row } from '../controls/layout';
import { prefer, useApp } from '../state/app';
import { useDraft } from '../state/scenario';
import { FormDialog } from './FormDialog';

export function MaterialDialog(): ReactElement {
  const materials = useApp((app) => app.materials);
  const [name, setName] = useState('');
  const [description, setDescription] = useState('');
  const others = materials.filter((material) => material.name !== name.trim());
  const save = (): Promise<void> =>
    prefer({
      materials: [
        parseSavedMaterial({ name, description, material: useDraft.getState().document.material }),
        ...others,
      ],
    });
  return (
    <FormDialog title="Save your own material" verb="Save" action={save} disabled={name.trim() === ''}>
      <Row label="Name">
        <span className="input">
          <input
            aria-label="Name of the material"
            maxLength={200}
            value={name}
            onChange={(event) => setName(event.target.value)}
          />
        </span>
      </Row>
      <Row label="What it is, and where the values come from" wide>
        <textarea
          aria-label="Description of the material"
          rows={3}
          value={description}
          onChange={(event) => setDescription(event.target.value)}
        />
      </Row>
      {others.length < materials.length && <Note tone="warning">This replaces your material of the same name.</Note>}
    </FormDialog>
  );
}

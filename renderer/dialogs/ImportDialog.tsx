import { type ReactElement, useEffect, useState } from 'react';
import { formatNumber } from '../../shared/core/numbers';
import { formatValue } from '../../shared/drawing/units';
import { LARGEST_SI_SPACING } from '../../shared/formats/imported-frame';
import type { ImportChoices, ImportTarget } from '../../shared/run/import-choices';
import { AXIS_ORDERS } from '../../shared/scenario/field-import';
import { Select } from '../controls/inputs';
import { Note, Row } from '../controls/layout';
import { messageOf } from '../format';
import { closeSheet } from '../state/dialogs';
import type { Upload } from '../state/files';
import { finishImport, importTarget } from '../state/importing';
import { useProject } from '../state/project';
import { painter } from '../state/sources';
import type { ImportPreview } from '../worker/import-preview';
import { FormDialog } from './FormDialog';

const FITS = [
  { value: 'adopt', label: "Take the file's size" },
  { value: 'stretch', label: 'Stretch over the box' },
  { value: 'centre', label: 'Centre in the box' },
] as const;

const USERS_OF_ORDERS = new Map(
  Object.entries({ zyx: ' (Mesogen, mumax)', xyz: ' (ndgrid, LCSim)', yxz: ' (meshgrid)' }),
);
const ORDERS = AXIS_ORDERS.map((value) => ({
  value,
  label: [...value].join(', ') + (USERS_OF_ORDERS.get(value) ?? ''),
}));

/** Keeping the box's spacing, or taking the file's in each unit that it could be in. */
function spacingOptions(own: number | undefined, { grid, reduced }: ImportTarget) {
  const show = (length: number): string => formatValue(length, reduced ? '' : 'm', 4);
  const kept = { value: 0, label: `Keep ${show(grid.spacing)}` };
  if (own === undefined) return [kept];
  if (reduced || own < LARGEST_SI_SPACING) return [kept, { value: 1, label: `The file's, ${show(own)}` }];
  return [
    kept,
    ...[1e-6, 1e-9].map((value) => ({ value, label: `The file's ${formatNumber(own, 4)} as ${show(own * value)}` })),
  ];
}

export function ImportDialog({ upload }: { readonly upload: Upload }): ReactElement {
  const [[target, alone]] = useState(() => [importTarget(), useProject.getState().welcome] as const);
  const [choices, setChoices] = useState<ImportChoices>({ fit: alone ? 'adopt' : 'stretch' });
  const [shown, setShown] = useState<{ choices?: ImportChoices; preview?: ImportPreview; failure?: string }>({});
  const choose = (change: Partial<ImportChoices>): void => setChoices((now) => ({ ...now, ...change }));
  useEffect(() => {
    let wanted = true;
    painter.previewImport(choices, target, !alone).then(
      (preview) => wanted && setShown({ choices, preview }),
      (error: unknown) => wanted && setShown((now) => ({ ...now, choices, failure: messageOf(error) })),
    );
    return () => {
      wanted = false;
    };
  }, [choices, target, alone]);

  const { preview, failure = preview?.refusal } = shown;
  const outcome = failure ? undefined : preview?.outcome;
  // A new project has no spacing worth keeping, so it takes one that is plainly in metres.
  const isInMetres = alone && (preview?.spacing ?? Infinity) < LARGEST_SI_SPACING;
  useEffect(() => {
    if (isInMetres) setChoices((now) => ({ lengthUnit: 1, ...now }));
  }, [isInMetres]);

  function close(): void {
    void painter.holdImport(undefined);
    closeSheet();
  }

  return (
    <FormDialog
      title={`Import ${upload.name}`}
      verb="Import"
      action={() => outcome && finishImport(upload, outcome)}
      onClose={close}
      disabled={!outcome || shown.choices !== choices}
      wide
    >
      {preview && (
        <div className="import-choices">
          {preview.arrays.some((name) => name !== preview.array) && (
            <Row label="Director from" help="The array of the file that gives the orientation.">
              <Select
                label="Director from"
                value={preview.array}
                options={preview.arrays.map((value) => ({ value, label: value }))}
                onChange={(array) => choose({ array })}
              />
            </Row>
          )}
          {!alone && (
            <Row label="Size">
              <Select<ImportChoices['fit']>
                label="Size"
                value={choices.fit}
                options={FITS}
                onChange={(fit) => choose({ fit })}
              />
            </Row>
          )}
          {preview.axisOrder && (
            <Row label="Axis order" help="What the array's indices stand for, from the first to the last.">
              <Select
                label="Axis order"
                value={preview.axisOrder}
                options={ORDERS}
                onChange={(axisOrder) => choose({ axisOrder })}
              />
            </Row>
          )}
          <Row label="Spacing">
            <Select
              label="Spacing of the import"
              value={choices.lengthUnit ?? 0}
              options={spacingOptions(preview.spacing, target)}
              onChange={(lengthUnit) => choose({ lengthUnit })}
            />
          </Row>
        </div>
      )}
      {!preview && !failure && <progress aria-label="Reading the file" />}
      {outcome && (
        <>
          <img
            className="import-figure"
            src={`data:image/svg+xml,${encodeURIComponent(outcome.svg)}`}
            alt="The imported director"
          />
          <Note tone="info">{outcome.description}</Note>
          {outcome.warnings.map(({ message }) => (
            <Note key={message} tone="warning">
              {message}
            </Note>
          ))}
        </>
      )}
      {failure && <Note tone="error">{failure}</Note>}
    </FormDialog>
  );
}

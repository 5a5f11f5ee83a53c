import { ArrowLeftRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { colourMaps } from '../../shared/drawing/colour-maps';
import { defaultScale, legendUnit } from '../../shared/drawing/colouring';
import { isOrientation, resolveChoice } from '../../shared/drawing/field-parts';
import { IconButton } from '../controls/Button';
import { NumberInput, Select } from '../controls/inputs';
import { Row, Section } from '../controls/layout';
import { setLayer, useView } from '../state/view';
import { usePainted } from '../viewport/use-scene';

interface QuantityPickerProps {
  readonly name: string;
  readonly wanted: { readonly field: string; readonly part: string };
  readonly numbersOnly?: boolean;
  readonly onChange: (choice: { field: string; part: string }) => void;
}

/** Offers the fields that the frame on show has, as its model registered them. */
export function QuantityPicker({ name, wanted, numbersOnly, onChange }: QuantityPickerProps): ReactElement | null {
  const fields = usePainted((painted) => painted.fields);
  const choice = resolveChoice(fields, wanted, numbersOnly);
  if (!choice) return null;
  const { quantity, parts, part } = choice;
  return (
    <>
      <Row label="Quantity" help={quantity.meaning}>
        <Select
          label={`${name} quantity`}
          value={quantity.name}
          options={fields.map((field) => ({ value: field.quantity.name, label: field.quantity.label }))}
          onChange={(field) => onChange({ field, part: '' })}
        />
      </Row>
      {parts.length > 1 && (
        <Row label="Part">
          <Select
            label={`${name} part`}
            value={part}
            options={parts}
            onChange={(next) => onChange({ field: quantity.name, part: next })}
          />
        </Row>
      )}
    </>
  );
}

const MAPS = [{ value: 'auto', label: 'Automatic' }, ...colourMaps.map(({ id, label }) => ({ value: id, label }))];

export function ColourControls(): ReactElement {
  const colour = useView((view) => view.layers.colour);
  const { fields, scale } = usePainted();
  const choice = resolveChoice(fields, colour);
  const { factor, label } = legendUnit(scale ?? { unit: '', range: [0, 0] });
  return (
    <Section title="Slice colour">
      <QuantityPicker
        name="Slice"
        wanted={colour}
        onChange={(next) => setLayer('colour', { ...next, ...defaultScale(next.field) })}
      />
      {choice && !isOrientation(choice.part) && (
        <>
          <Row label="Colour map">
            <Select
              label="Colour map"
              value={colour.map}
              options={MAPS}
              onChange={(map) => setLayer('colour', { map })}
            />
            <IconButton
              icon={ArrowLeftRight}
              label="Reverse the colour map"
              aria-pressed={colour.reversed}
              onClick={() => setLayer('colour', { reversed: !colour.reversed })}
            />
          </Row>
          <Row label={label ? `Range (${label})` : 'Range'} help="Left empty, it follows each frame.">
            {(['min', 'max'] as const).map((end) => (
              <NumberInput
                key={end}
                label={`Colour range ${end}`}
                placeholder={end}
                value={colour[end] === null ? undefined : colour[end] / factor}
                onCommit={(value) => setLayer('colour', { [end]: value === undefined ? null : value * factor })}
              />
            ))}
          </Row>
        </>
      )}
    </Section>
  );
}

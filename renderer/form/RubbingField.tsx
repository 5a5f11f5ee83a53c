import { type ReactElement, useState } from 'react';
import { AXIS_NAMES } from '../../shared/core/vector';
import { parseQuantity, unitFactor } from '../../shared/scenario/units';
import { TextInput } from '../controls/inputs';
import { Note, Row } from '../controls/layout';
import { edit } from '../state/scenario';
import { Problems } from './Problems';
import { type RubbingAngles, type RubbingPlane, rubbingAngles, rubbingDirection } from './rubbing';
import { effective, type Place } from './schema';
import { typedValue } from './typed-value';

/** The direction of a planar anchoring, as one would read it off the rubbing machine. */
export function RubbingField({ place, plane }: { readonly place: Place; readonly plane: RubbingPlane }): ReactElement {
  const [problem, setProblem] = useState<string>();
  const angles = rubbingAngles(effective(place), plane);
  const box = (label: string, key: keyof RubbingAngles): ReactElement => (
    <TextInput
      label={label}
      unit="deg"
      value={Number.isNaN(angles[key]) ? '' : String(angles[key])}
      onCommit={(text) => {
        const parsed = parseQuantity(String(typedValue(text, 'deg') ?? '0 deg'), 'deg');
        setProblem('problem' in parsed ? parsed.problem : undefined);
        if ('problem' in parsed) return;
        const next = { angle: angles.angle || 0, rise: angles.rise || 0, [key]: parsed.value / unitFactor('deg') };
        edit(place.with(rubbingDirection(next, plane)));
      }}
    />
  );
  return (
    <>
      <Row label="Rubbing angle" help={`From ${AXIS_NAMES[plane.from]} towards ${AXIS_NAMES[plane.to]}.`}>
        {box('Rubbing angle', 'angle')}
      </Row>
      {plane.mayRise && (
        <Row
          label="Towards z"
          help="How far the rubbing rises from the x–y plane. At 90° it runs up a pillar or a side wall."
        >
          {box('Rubbing towards z', 'rise')}
        </Row>
      )}
      {problem && <Note tone="error">{problem}</Note>}
      <Problems path={place.path} deep />
    </>
  );
}

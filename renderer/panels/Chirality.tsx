import type { ReactElement } from 'react';
import { siValue } from '../../shared/scenario/units';
import { Segments, Switch } from '../controls/inputs';
import { Row, Section } from '../controls/layout';
import { boxOf, writtenLength } from '../form/box';
import { asRecord, type Place, placeAt } from '../form/schema';
import { ValueField } from '../form/ValueField';
import { edit } from '../state/scenario';

const HANDS = [
  { value: 1, label: 'Right' },
  { value: -1, label: 'Left' },
];

/** The switch between a plain nematic and a cholesteric, whose pitch starts as the height of the box. */
export function Chirality({ root }: { readonly root: Place }): ReactElement | null {
  const pitch = placeAt(root, ['material', 'pitch']);
  if (!pitch) return null;
  const { value } = pitch;
  const length = siValue(value, 'm');
  const toggle = (on: boolean): void =>
    edit(pitch.with(on ? writtenLength(root, boxOf(asRecord(root.value))?.size[2] ?? 1e-5) : undefined));
  const mirror = (): void => edit(pitch.with(writtenLength(root, -length)));
  return (
    <Section
      title="Chiral"
      help="A chiral dopant twists the director into a helix. Torons and skyrmions need it."
      actions={<Switch label="Chiral" on={value !== undefined} onChange={toggle} />}
    >
      {value !== undefined && <ValueField place={pitch} />}
      {Math.abs(length) > 0 && (
        <Row label="Hand" help="A left-handed helix has a negative pitch.">
          <Segments label="Hand" value={Math.sign(length)} options={HANDS} onChange={mirror} />
        </Row>
      )}
    </Section>
  );
}

import type { ReactElement } from 'react';
import { formatBytes } from '../../shared/core/bytes';
import type { Json } from '../../shared/core/frame';
import { formatDuration } from '../../shared/core/numbers';
import { AXES, AXIS_NAMES, scale } from '../../shared/core/vector';
import { cellsAcross } from '../../shared/scenario/base';
import { valueAt } from '../../shared/scenario/document';
import { Slider, TextInput } from '../controls/inputs';
import { Row, Section } from '../controls/layout';
import { prettyUnit } from '../format';
import { ask } from '../state/dialogs';
import { attempt } from '../state/notices';
import { edit, useChecked } from '../state/scenario';
import { type Box, boxOf, boxUnit, fittingSpacings, refined, resized, writtenLength, writtenSize } from './box';
import { Problems } from './Problems';
import { asRecord, type Place } from './schema';
import { shownValue, typedUnit, typedValue, withComponent } from './typed-value';

async function resize(root: Place, box: Box | undefined, size: readonly Json[]): Promise<void> {
  const { document, cut } = resized(root, box, size);
  const question = {
    title: 'Resize the box?',
    text: `${new Intl.ListFormat('en').format(cut)} would no longer fit inside it.`,
    answers: ['Cancel', 'Resize'],
  } as const;
  if (cut.length === 0 || (await ask(question)) === 'Resize') edit(document);
}

/** The box by its size, and its resolution with what that costs. */
export function BoxFields(): ReactElement | null {
  const { root, good, problems } = useChecked();
  if (!root) return null;
  const grid = good?.plan.grid;
  const typed = boxOf(asRecord(root.value));
  // While the grid is wrong, the things in the box are where the last right one had them.
  const box = typed ?? (grid && { size: scale(grid.cells, grid.spacing), spacing: grid.spacing });
  const size = writtenSize(root, box);
  const unit = typedUnit(size, boxUnit(root));
  const spacing = valueAt(root.value, 'grid.spacing');
  const spacingUnit = typedUnit(spacing, boxUnit(root));
  const spacings = typed ? fittingSpacings(typed) : [];
  const step = spacings.findLastIndex((stop) => stop >= (typed?.spacing ?? 0) * (1 - 1e-7));
  const isWrong = (key: string): boolean => problems.some(({ path }) => path === key);
  const cost =
    good && problems.length === 0
      ? [`about ${formatDuration(good.forecast.wallSeconds)}`, formatBytes(good.plan.memoryBytes)]
      : [];
  return (
    <Section title="Box" help="The part of the sample that is simulated.">
      <Row
        wide
        label={unit ? `Size (${prettyUnit(unit)})` : 'Size'}
        help="Along x, y and z. What lies in the box keeps its offset from the middle."
        notes={
          <>
            <Problems path={['grid', 'size']} deep />
            <Problems path={['grid', 'cells']} deep />
          </>
        }
      >
        {AXES.map((axis) => (
          <TextInput
            key={axis}
            label={`Box size ${AXIS_NAMES[axis]}`}
            value={shownValue(size[axis], unit)}
            invalid={isWrong(`grid.size[${axis}]`)}
            onCommit={(text) =>
              attempt(() =>
                resize(
                  root,
                  box,
                  withComponent(
                    AXES.map((at) => size[at] ?? 0),
                    axis,
                    typedValue(text, unit) ?? size[axis] ?? 0,
                    unit,
                  ),
                ),
              )
            }
          />
        ))}
      </Row>
      <Row
        wide
        label="Resolution"
        help="The edge of one cell. The slider stops where the box is whole cells. The box and all in it keep their sizes."
        notes={<Problems path={['grid', 'spacing']} />}
      >
        <Slider
          label="Resolution"
          value={Math.max(0, step)}
          range={[0, Math.max(0, spacings.length - 1), 1]}
          disabled={spacings.length < 2}
          onChange={(next) => edit(refined(root, box, writtenLength(root, spacings[next])))}
        />
        <span className="spacing">
          <TextInput
            label="Spacing"
            unit={spacingUnit}
            value={shownValue(spacing, spacingUnit)}
            invalid={isWrong('grid.spacing')}
            onCommit={(text) => text.trim() && edit(refined(root, box, typedValue(text, spacingUnit) ?? 0))}
          />
        </span>
      </Row>
      {typed && (
        <output className="help" aria-label="Cost of the resolution">
          {[`${cellsAcross(typed.size, typed.spacing).join(' × ')} cells`, ...cost].join(' · ')}
        </output>
      )}
      <Problems path={['grid']} />
    </Section>
  );
}

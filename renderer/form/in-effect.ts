import { boxCentre, boxSize } from '../../shared/core/box';
import type { Json } from '../../shared/core/frame';
import { valueAt } from '../../shared/scenario/document';
import type { Plan } from '../../shared/solvers/model';
import { asList, asRecord, type Place } from './schema';

export interface Planned {
  readonly scenario: object;
  readonly plan: Pick<Plan, 'grid' | 'figures'>;
}

/** The sizes of a channel, solid or texture that follow from the box or from its other sizes, by key. */
function derivedSizes(
  { path }: Place,
  { scenario, plan: { grid } }: Planned,
): Readonly<Record<string, Json | undefined>> {
  const block = asRecord(valueAt(scenario, path.slice(0, -1)));
  const [length, breadth, height] = boxSize(grid);
  const [x, y, z] = boxCentre(grid);
  const given = (key: string): number | undefined => (typeof block[key] === 'number' ? block[key] : undefined);
  const pitch = Number(valueAt(scenario, 'material.pitch')) || undefined;
  const width = given('width') ?? (block.kind === 'constriction' ? breadth - 2 * grid.spacing : breadth / 2);
  const bore = Math.min(...boxSize(grid).filter((_, axis) => 'xyz'[axis] !== block.axis)) / 2 - grid.spacing;
  const usual = { center: [x, y, z], height };
  if (path[1] === 'channel') {
    return {
      ...usual,
      width,
      branchWidth: width,
      throatWidth: width / 2,
      throatLength: length / 8,
      taperLength: length / 8,
      radius: bore,
    };
  }
  switch (block.kind) {
    case 'grating':
      return { center: [x, y, 0], width: (given('period') ?? 0) / 2 };
    case 'blazed-grating':
      return { center: [x, y, (given('amplitude') ?? 0) + grid.spacing] };
    case 'post':
      return { center: [x, y, 3 * grid.spacing] };
    case 'mask':
      return { ...usual, width: length };
    default:
      return { ...usual, pitch, width: pitch && Math.abs(pitch), radius: pitch && Math.abs(pitch) };
  }
}

/** The value that holds where none is given, in SI, if it can be known before a run. */
export function valueInEffect(place: Place, planned: Planned | undefined): Json | undefined {
  const { path } = place;
  if (!planned) return undefined;
  const key = String(path.at(-1));
  const parsed = valueAt(planned.scenario, path);
  if (parsed !== undefined) return parsed;
  if (key === 'stepRefinement' || key === 'fieldsEvery') return 1;
  if (path[0] === 'numerics') return planned.plan.figures.find(({ name }) => name === key)?.value;
  const isInBox = (path[0] === 'geometry' || path[1] === 'textures') && path.length === (path[1] === 'channel' ? 3 : 4);
  return isInBox || key === 'center' ? derivedSizes(place, planned)[key] : undefined;
}

/** The components that hold where a vector is not given. */
export const componentsInEffect = (place: Place, planned: Planned | undefined): readonly Json[] =>
  asList(valueInEffect(place, planned));

/** What a declaration's help says holds without a value, such as "infinite". */
export function wordsInEffect({ schema, path }: Place): string {
  const clause = schema.description?.split(/(?<=[.;]) /).find((part) => /if omitted/i.test(part));
  if (!clause) return path[0] === 'numerics' ? 'automatic' : 'none';
  const words = clause.replace(/,? ?if omitted,? ?/i, '').replace(/[.;]$/, '');
  return /^[A-Z][a-z ]/.test(words) ? words[0].toLowerCase() + words.slice(1) : words;
}

import type { BaseScenario } from '../../scenario/base';
import type { ScenarioDocument } from '../../scenario/document';
import { parsePath, withValues } from '../../scenario/document';
import { jsonSchemaOf } from '../../scenario/json-schema';
import { looseName } from '../../scenario/spelling';
import type { Written } from '../../scenario/written';
import { writtenValues } from '../../scenario/written';
import type { Model } from '../../solvers/model';
import { tidyDocument } from '../parse';

/** The values that a document, or one of its changes, gives. */
export interface Given {
  /** What goes before a key to name its place in the document. */
  readonly prefix: string;
  /** The time from which they hold. */
  readonly from: number;
  readonly values: readonly Written[];
}

export function valuesGiven(document: ScenarioDocument, changes: BaseScenario['changes'], model: Model): Given[] {
  const root = jsonSchemaOf(model);
  const plain = withValues(document, { changes: null });
  let changed = plain;
  const inOrder = [...changes.entries()].sort((a, b) => a[1].at - b[1].at);
  const later = inOrder.map(([index, { at, set }]) => {
    changed = tidyDocument(withValues(changed, set));
    const keys = Object.keys(set).map((key) => parsePath(looseName(key)));
    const isSet = ({ path }: Written): boolean =>
      keys.some((key) => key.every((part, depth) => String(part) === looseName(String(path[depth]))));
    return { prefix: `changes[${index}].set.`, from: at, values: writtenValues(root, changed).filter(isSet) };
  });
  return [{ prefix: '', from: -Infinity, values: writtenValues(root, plain) }, ...later];
}

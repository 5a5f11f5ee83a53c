import { type IdleKeys, reasonFor } from '../../shared/scenario/no-effect';
import { childPlaces, type Place } from './schema';

/** Whether the model would ignore all that can be set here. A value that is given stays in sight, beside its warning. */
export function isIgnored(place: Place, rules: readonly IdleKeys[] = []): boolean {
  if (place.value !== undefined) return false;
  if (reasonFor(rules, place.path)) return true;
  const children = place.schema.properties ? childPlaces(place) : [];
  return children.length > 0 && children.every((child) => isIgnored(child, rules));
}

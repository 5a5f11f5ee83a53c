import type { Problem } from '../../shared/core/errors';
import { type KeyPath, parsePath } from '../../shared/scenario/document';
import { type Place, placeAt, placesUnder, titleOf } from './schema';
import { nameOfKey } from './wording';

const WHOLE_KEY = /\b[a-z]\w*(?:\.[a-z]\w*|\[\d+\])+/gi;
/** A key that cannot be taken for a word, such as `flowRate` or `alpha2`. */
const LONE_KEY = /\b[a-z]+(?:[A-Z]\w*|\d+)\b/g;

const pathOf = (key: string): KeyPath | undefined =>
  key.length <= 500 && /^\w+(\.\w+|\[\d+\])*$/.test(key) ? parsePath(key) : undefined;

/** A message with the keys that it mentions named as the panels name them. What the user typed stays as it is. */
export function messageInWords(root: Place | undefined, message: string): string {
  if (!root || /no such key/i.test(message)) return message;
  const whole = (key: string): string => {
    const path = pathOf(key);
    return path && placeAt(root, path) ? nameOfKey(root, path) : key;
  };
  const lone = (key: string): string => {
    const place = placesUnder(root).find(({ path }) => path.at(-1) === key);
    return place ? titleOf(place) : key;
  };
  return message
    .replace(/\{ "kind": "([\w-]+)" \}/g, '$1')
    .split(/("[^"]*")/)
    .map((part) => (part.startsWith('"') ? part : part.replace(WHOLE_KEY, whole).replace(LONE_KEY, lone)))
    .join('');
}

/** A problem with its place, for a list. A key that the model does not have keeps its spelling, by which it is found. */
export function problemInWords(root: Place | undefined, { path: key, message }: Problem): string {
  const text = messageInWords(root, message);
  if (key === '' || key === 'model') return text;
  const path = pathOf(key) ?? [];
  const inChange = path[0] === 'changes' && path[2] === 'set' && path.length > 3;
  const parts = inChange ? [path.slice(0, 2), path.slice(3)] : [path];
  if (!root || path.length === 0 || parts.some((part) => !placeAt(root, part))) return `${key}: ${text}`;
  return `${parts.map((part) => nameOfKey(root, part)).join(' › ')}: ${text}`;
}

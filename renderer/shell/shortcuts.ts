import { COMMANDS, type Command, type CommandId } from '../../shared/host/commands';

const ON_MAC = /Mac/.test(navigator.platform);

export function shortcutOf(id: CommandId): string {
  const { keys = '' }: Command = COMMANDS[id];
  return ON_MAC
    ? keys.replace('CmdOrCtrl', '⌘').replace('Shift', '⇧').replace('Alt', '⌥').replaceAll('+', '')
    : keys.replace('CmdOrCtrl', 'Ctrl');
}

export const hintOf = (id: CommandId): string => `${COMMANDS[id].label} (${shortcutOf(id)})`;

/** Option on a Mac types characters such as # and @, as does AltGr, which Windows reports as Ctrl with Alt. */
function typesCharacter(event: KeyboardEvent): boolean {
  const composing = ON_MAC ? event.altKey && !event.metaKey : event.getModifierState('AltGraph');
  return composing && document.activeElement?.matches(':read-write') === true;
}

export function commandFor(event: KeyboardEvent): CommandId | undefined {
  if (typesCharacter(event)) return undefined;
  const { key, code, ctrlKey, metaKey, altKey, shiftKey } = event;
  // Alt changes the character that a key gives.
  const name = altKey ? code.replace(/^(Key|Digit)/, '') : key.length === 1 ? key.toUpperCase() : key;
  const pressed = [(ON_MAC ? metaKey : ctrlKey) && 'CmdOrCtrl', altKey && 'Alt', shiftKey && 'Shift', name]
    .filter(Boolean)
    .join('+');
  return (Object.keys(COMMANDS) as CommandId[]).find((id) => (COMMANDS[id] as Command).keys === pressed);
}

/** While text is being typed, these keys belong to the text. */
export function belongsToText(id: CommandId): boolean {
  const selector = id === 'reset' ? 'input:not([type]), textarea' : 'input[data-draft="true"], textarea, dialog input';
  return (id === 'undo' || id === 'redo' || id === 'reset') && document.activeElement?.matches(selector) === true;
}

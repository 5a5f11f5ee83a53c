import { Menu, type MenuItemConstructorOptions } from 'electron';
import { COMMANDS, type Command, type CommandId, MENUS } from '../../shared/host/commands';
import type { SafeGraphics } from './safe-graphics';

const separator: MenuItemConstructorOptions = { type: 'separator' };

/** What the system itself provides at the end of each menu. */
function systemItems(menu: string, graphics: SafeGraphics): MenuItemConstructorOptions[] {
  if (menu === 'File') return [separator, { role: process.platform === 'darwin' ? 'close' : 'quit' }];
  if (menu === 'Edit') return [separator, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];
  if (menu === 'Help') {
    const click = (): void => graphics.keep(!graphics.kept);
    return [separator, { label: 'Safe Graphics from the Next Start', type: 'checkbox', checked: graphics.kept, click }];
  }
  if (menu !== 'View') return [];
  return [separator, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }];
}

export function installMenu(perform: (id: CommandId) => void, graphics: SafeGraphics): void {
  const onMac = process.platform === 'darwin';
  const item = (id: CommandId): MenuItemConstructorOptions => {
    const { label, keys }: Command = COMMANDS[id];
    // On a Mac, Option alone types characters, and only the page knows whether text is being typed.
    return { label, accelerator: onMac && keys?.startsWith('Alt+') ? undefined : keys, click: () => perform(id) };
  };
  const menus = Object.entries(MENUS).map(([label, groups]) => ({
    label,
    submenu: [...groups.flatMap((group) => [separator, ...group.map(item)]).slice(1), ...systemItems(label, graphics)],
  }));
  const macMenus = (): MenuItemConstructorOptions[] => [
    { role: 'appMenu' },
    ...menus.slice(0, -1),
    { role: 'windowMenu' },
    ...menus.slice(-1),
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(onMac ? macMenus() : menus));
}

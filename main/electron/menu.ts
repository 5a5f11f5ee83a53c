import { Menu, type MenuItemConstructorOptions } from 'electron';
import { COMMANDS, type Command, type CommandId, MENUS } from '../../shared/host/commands';

const separator: MenuItemConstructorOptions = { type: 'separator' };

/** What the system itself provides at the end of each menu. */
function systemItems(menu: string): MenuItemConstructorOptions[] {
  if (menu === 'File') return [separator, { role: process.platform === 'darwin' ? 'close' : 'quit' }];
  if (menu === 'Edit') return [separator, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];
  if (menu !== 'View') return [];
  return [separator, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }];
}

export function installMenu(perform: (id: CommandId) => void): void {
  const item = (id: CommandId): MenuItemConstructorOptions => {
    const { label, keys }: Command = COMMANDS[id];
    return { label, accelerator: keys, click: () => perform(id) };
  };
  const menus = Object.entries(MENUS).map(([label, groups]) => ({
    label,
    submenu: [...groups.flatMap((group) => [separator, ...group.map(item)]).slice(1), ...systemItems(label)],
  }));
  const appMenu: MenuItemConstructorOptions[] = process.platform === 'darwin' ? [{ role: 'appMenu' }] : [];
  Menu.setApplicationMenu(Menu.buildFromTemplate([...appMenu, ...menus]));
}

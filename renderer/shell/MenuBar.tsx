import { Menubar } from 'radix-ui';
import { Fragment, type ReactElement } from 'react';
import { COMMANDS, MENUS } from '../../shared/host/commands';
import { useProject } from '../state/project';
import { isAvailable, perform } from './commands';
import { shortcutOf } from './shortcuts';

/** Stands in for the native menu in a browser. */
export function MenuBar(): ReactElement {
  const welcome = useProject((project) => project.welcome);
  return (
    <Menubar.Root className="menu-bar">
      {Object.entries(MENUS).map(([title, groups]) => (
        <Menubar.Menu key={title}>
          <Menubar.Trigger className="button quiet">{title}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content className="menu" align="start" sideOffset={4}>
              {groups.map((group, index) => (
                <Fragment key={group[0]}>
                  {index > 0 && <Menubar.Separator />}
                  {group.map((id) => (
                    <Menubar.Item key={id} disabled={!isAvailable(id, welcome)} onSelect={() => perform(id)}>
                      {COMMANDS[id].label}
                      <span className="muted" aria-hidden>
                        {shortcutOf(id)}
                      </span>
                    </Menubar.Item>
                  ))}
                </Fragment>
              ))}
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}

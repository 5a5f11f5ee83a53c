import { DropdownMenu } from 'radix-ui';
import { Fragment, type ReactElement } from 'react';

export interface MenuItem {
  readonly label: string;
  readonly help?: string;
  readonly onSelect: () => void;
}

export interface MenuGroup {
  readonly title?: string;
  readonly items: readonly MenuItem[];
}

interface MenuButtonProps {
  readonly groups: readonly MenuGroup[];
  /** The button that opens the menu. */
  readonly children: ReactElement;
}

export function MenuButton({ groups, children }: MenuButtonProps): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
          {groups.map(({ title, items }) => (
            <Fragment key={title ?? ''}>
              {title && <DropdownMenu.Label className="heading">{title}</DropdownMenu.Label>}
              {items.map(({ label, help, onSelect }) => (
                <DropdownMenu.Item key={label} title={help} onSelect={onSelect}>
                  {label}
                </DropdownMenu.Item>
              ))}
            </Fragment>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

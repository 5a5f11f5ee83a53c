import { ContextMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import type { MenuItem } from '../controls/MenuButton';
import { canMakeArray, duplicate, makeArray, type Placed } from '../state/placement';
import { edit } from '../state/scenario';
import { select } from '../state/selection';

/** The context menu of a thing in the box. */
export function HandleMenu({
  entry,
  children,
}: {
  readonly entry: Placed;
  readonly children: ReactElement;
}): ReactElement {
  const remove = (): void => {
    select(undefined);
    edit(entry.place.with(undefined));
  };
  const arrays: MenuItem[] = [
    { label: 'Array along x', onSelect: () => makeArray(entry, [3, 1, 1]) },
    { label: 'Array in x and y', onSelect: () => makeArray(entry, [3, 2, 1]) },
  ];
  const items = [
    { label: 'Duplicate', onSelect: () => duplicate(entry) },
    ...(canMakeArray(entry) ? arrays : []),
    { label: 'Remove', onSelect: remove },
  ];
  // The menu's events pass through the view on their way up, and must not steer its camera.
  const keep = (event: { stopPropagation(): void }): void => event.stopPropagation();
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild>{children}</ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content className="menu" collisionPadding={8} onPointerDown={keep} onKeyDown={keep}>
          {items.map(({ label, onSelect }) => (
            <ContextMenu.Item key={label} onSelect={onSelect}>
              {label}
            </ContextMenu.Item>
          ))}
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}

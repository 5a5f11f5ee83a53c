import type { MouseEvent as ReactMouseEvent, PointerEvent as ReactPointerEvent } from 'react';

const CLICK_SLACK_PIXELS = 4;

export interface Drag {
  /** From where the pointer went down. */
  readonly dx: number;
  readonly dy: number;
  readonly first: boolean;
  readonly shift: boolean;
}

/** Where a pointer is, in pixels from the corner of the element that handles its event. */
export function localPoint({ clientX, clientY, currentTarget }: ReactMouseEvent<HTMLElement>): [number, number] {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** Follows a pointer until it is released. If it hardly moved, that is a click. */
export function followPointer(
  down: ReactPointerEvent<HTMLElement>,
  onDrag: (drag: Drag) => void,
  onClick?: () => void,
): void {
  const { currentTarget: element, clientX, clientY } = down;
  const ended = new AbortController();
  const { signal } = ended;
  let moved = false;
  const move = (event: PointerEvent): void => {
    const [dx, dy] = [event.clientX - clientX, event.clientY - clientY];
    if (!moved && Math.hypot(dx, dy) < CLICK_SLACK_PIXELS) return;
    onDrag({ dx, dy, first: !moved, shift: event.shiftKey });
    moved = true;
  };
  down.stopPropagation();
  element.setPointerCapture(down.pointerId);
  element.addEventListener('pointermove', move, { signal });
  element.addEventListener('pointerup', () => !moved && onClick?.(), { signal });
  element.addEventListener('lostpointercapture', () => ended.abort(), { signal });
}

/** The direction on the screen of an arrow key. */
export const ARROWS: Readonly<Record<string, readonly [dx: number, dy: number] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

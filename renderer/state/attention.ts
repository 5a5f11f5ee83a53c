import { bridge } from './host';

// In Electron the main process does all of this, since it knows when a run begins and ends.

/** Asks the browser to keep the machine awake, which it grants only while the page is visible. Gives the undoing. */
export function keepAwake(): () => void {
  if (bridge || !('wakeLock' in navigator)) return () => undefined;
  const request = (): Promise<WakeLockSentinel | undefined> => navigator.wakeLock.request().catch(() => undefined);
  let lock = request();
  const renew = (): void => {
    if (!document.hidden) lock = request();
  };
  document.addEventListener('visibilitychange', renew);
  return () => {
    document.removeEventListener('visibilitychange', renew);
    void lock.then((held) => held?.release());
  };
}

export const canAskToNotify = (): boolean =>
  !bridge && 'Notification' in window && Notification.permission === 'default';

export function announce(title: string, body: string): void {
  if (bridge || document.hasFocus() || !('Notification' in window) || Notification.permission !== 'granted') return;
  new Notification(title, { body });
}

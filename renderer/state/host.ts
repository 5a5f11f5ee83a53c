import { proxy, type Remote, wrap } from 'comlink';
import type { Bridge } from '../../shared/host/bridge';
import { createHost, loopbackTransport } from '../../shared/host/client';
import type { Connectable } from '../worker/connection';
import '../worker/errors';

export const bridge = (window as { mesogen?: Bridge }).mesogen;

export const host = createHost(bridge?.call ?? loopbackTransport(location.href));

/** Gives a worker its own way to the host, so that frames need not pass through this thread where they can avoid it. */
export function connectWorker<Api extends Connectable>(worker: Worker): Remote<Api> {
  const remote = wrap<Api>(worker);
  const { call } = bridge ?? {};
  void (remote as unknown as Remote<Connectable>).connect(
    call ? proxy((name, message) => call(name, message)) : location.href,
  );
  return remote;
}

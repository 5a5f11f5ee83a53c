import { transfer } from 'comlink';
import { createHost, type Host, loopbackTransport, type Transport } from '../../shared/host/client';
import './errors';

export interface Connectable {
  /** Takes the page's address in a browser, or a relay to the preload script in Electron. */
  connect(route: string | Transport): void;
}

let transport: Transport = () => Promise.reject(new Error('The worker is not connected yet.'));

export const connect: Connectable['connect'] = (route) => {
  transport =
    typeof route === 'string'
      ? loopbackTransport(route)
      : (name, message) => route(name, transfer(message, [message.buffer]));
};

export const host: Host = createHost((name, message) => transport(name, message));

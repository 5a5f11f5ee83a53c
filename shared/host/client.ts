import { InputError, type Problem } from '../errors';
import type { CallInput, CallName, CallResults } from './calls';
import { decode, encode } from './codec';

/** Carries one encoded call to the main process and brings back its encoded `Reply`. */
export type Transport = (name: string, message: Uint8Array<ArrayBuffer>) => Promise<Uint8Array>;

export type Reply =
  { readonly result: unknown } | { readonly problems: readonly Problem[] } | { readonly failure: string };

export type Host = <Name extends CallName>(name: Name, input: CallInput<Name>) => Promise<CallResults[Name]>;

export function createHost(transport: Transport): Host {
  return async (name, input) => {
    const reply = decode(await transport(name, encode(input))) as Reply;
    if ('problems' in reply) throw new InputError(reply.problems);
    if ('failure' in reply) throw new Error(reply.failure);
    return reply.result as CallResults[typeof name];
  };
}

/** `page` is the workbench's address, whose path holds the token. */
export function loopbackTransport(page: string): Transport {
  return async (name, body) => {
    const response = await fetch(new URL(`call/${name}`, page), { method: 'POST', body }).catch((cause: unknown) => {
      throw new Error('The workbench has lost its server. Start `mesogen serve` again and open its address.', {
        cause,
      });
    });
    if (!response.ok) throw new Error(await response.text());
    return new Uint8Array(await response.arrayBuffer());
  };
}

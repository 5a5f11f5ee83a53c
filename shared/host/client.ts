import { InputError, type Problem } from '../core/errors';
import type { CallInput, CallName, CallResults } from './calls';
import { decode, encode } from './codec';
import { MAX_PARCEL_BYTES, type ParcelNotice, PIECE_BYTES } from './parcels';

/** Carries one encoded call to the main process and brings back its encoded `Reply`. */
export type Transport = (name: string, message: Uint8Array<ArrayBuffer>) => Promise<Uint8Array>;

export type Reply =
  { readonly result: unknown } | { readonly problems: readonly Problem[] } | { readonly failure: string };

export type Host = <Name extends CallName>(name: Name, input: CallInput<Name>) => Promise<CallResults[Name]>;

function opened(reply: Reply): unknown {
  if ('problems' in reply) throw new InputError(reply.problems);
  if ('failure' in reply) throw new Error(reply.failure);
  return reply.result;
}

export function createHost(transport: Transport): Host {
  const ask = async (name: string, message: Uint8Array<ArrayBuffer>): Promise<Reply | ParcelNotice> =>
    decode(await transport(name, message)) as Reply | ParcelNotice;
  const askPlainly = async (name: string, input: object): Promise<unknown> =>
    opened((await ask(name, encode(input))) as Reply);

  async function send(name: string, message: Uint8Array<ArrayBuffer>): Promise<Reply | ParcelNotice> {
    const size = message.length;
    if (size <= PIECE_BYTES) return ask(name, message);
    if (size > MAX_PARCEL_BYTES) {
      throw InputError.at('grid.cells', 'The window cannot store over 2 GB at once. Use fewer cells, or mesogen run.');
    }
    const id = crypto.randomUUID();
    for (let offset = 0; offset < size; offset += PIECE_BYTES) {
      await askPlainly('parcel.put', { id, size, offset, bytes: message.subarray(offset, offset + PIECE_BYTES) });
    }
    return ask('parcel.call', encode({ id, name }));
  }

  async function collect({ parcel: { id, size } }: ParcelNotice): Promise<Reply> {
    const whole = new Uint8Array(size);
    for (let offset = 0; offset < size; offset += PIECE_BYTES) {
      whole.set((await askPlainly('parcel.get', { id, offset })) as Uint8Array, offset);
    }
    return decode(whole) as Reply;
  }

  return async (name, input) => {
    const reply = await send(name, encode(input));
    return opened('parcel' in reply ? await collect(reply) : reply) as CallResults[typeof name];
  };
}

/** `page` is the workbench's address, whose path holds the token. */
export function loopbackTransport(page: string): Transport {
  return async (name, message) => {
    // A browser whose developer tools are open copies any other kind of body to them, which stalls a large run.
    const body = message.length > 2 ** 16 ? new Blob([message]) : message;
    const response = await fetch(new URL(`call/${name}`, page), { method: 'POST', body }).catch((cause: unknown) => {
      throw new Error('The workbench has lost its server. Start `mesogen serve` again and open its address.', {
        cause,
      });
    });
    if (!response.ok) throw new Error(await response.text());
    return new Uint8Array(await response.arrayBuffer());
  };
}

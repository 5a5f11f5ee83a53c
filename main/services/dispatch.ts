import type { ZodType } from 'zod';
import { InputError } from '../../shared/core/errors';
import { CALLS, type CallInput, type CallName, type CallResults } from '../../shared/host/calls';
import type { Reply } from '../../shared/host/client';
import { decode, encode } from '../../shared/host/codec';
import type { Log } from './log';

export type Handlers = {
  readonly [Name in CallName]: (input: CallInput<Name>) => CallResults[Name] | Promise<CallResults[Name]>;
};

/** The handlers of the calls whose names start with `Group.`. */
export type HandlersOf<Group extends string> = Pick<Handlers, Extract<CallName, `${Group}.${string}`>>;

/** Answers one encoded call. It never throws: a failure is part of the reply. */
export type Dispatch = (name: unknown, message: unknown) => Promise<Uint8Array>;

export function createDispatch(handlers: Handlers, log: Log): Dispatch {
  async function answer(name: unknown, message: unknown): Promise<Reply> {
    if (typeof name !== 'string' || !Object.hasOwn(CALLS, name)) return { failure: 'There is no such call.' };
    if (!(message instanceof Uint8Array)) return { failure: `${name} takes an encoded message.` };
    try {
      const schema: ZodType = CALLS[name as CallName];
      const input = schema.safeParse(decode(message));
      if (!input.success) {
        const [{ path, message: cause }] = input.error.issues;
        throw new Error(`${name} refused its input at "${path.join('.')}": ${cause}`);
      }
      const handler = handlers[name as CallName] as (input: unknown) => unknown;
      return { result: await handler(input.data) };
    } catch (error) {
      if (error instanceof InputError) return { problems: error.problems };
      log.write(`${name} failed: ${error instanceof Error ? error.stack : String(error)}`);
      return { failure: error instanceof Error ? error.message : String(error) };
    }
  }
  return async (name, message) => encode(await answer(name, message));
}

import { transferHandlers } from 'comlink';
import { InputError, type Problem } from '../../shared/core/errors';

// Comlink keeps only an error's name and message, and an InputError's problems must reach their fields.
const thrown = transferHandlers.get('throw');
if (thrown) {
  transferHandlers.set('throw', {
    canHandle: thrown.canHandle,
    serialize(wrapped) {
      const { value } = wrapped as { value: unknown };
      return value instanceof InputError ? [{ problems: value.problems }, []] : thrown.serialize(wrapped);
    },
    deserialize(sent) {
      const { problems } = sent as { problems?: Problem[] };
      if (problems) throw new InputError(problems);
      return thrown.deserialize(sent);
    },
  });
}

import { nodePlatform } from '../../main/compute/node-platform';

/** The real software device, posing as hardware. `spoil` may replace the methods of each device that is asked for. */
export function posingAsHardware(spoil = (_device) => {}) {
  const requestAdapter = async () => {
    const adapter = await (await nodePlatform.gpu()).requestAdapter();
    const requestDevice = async (options) => {
      const device = await adapter.requestDevice(options);
      spoil(device);
      return device;
    };
    return { info: { vendor: 'test', architecture: 'card' }, limits: adapter.limits, requestDevice };
  };
  return { ...nodePlatform, gpu: async () => ({ requestAdapter }) };
}

export const replace = (object, name, value) => Object.defineProperty(object, name, { value, configurable: true });

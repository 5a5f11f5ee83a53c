// The flags of the WebGPU specification. Node has no globals for them.
export const BUFFER = { mapRead: 1, copySource: 4, copyDestination: 8, uniform: 64, storage: 128 };
export const COMPUTE_STAGE = 4;
export const MAP_READ = 1;

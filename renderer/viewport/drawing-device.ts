import { namesSoftware } from '../../shared/compute/adapter';

export const WHY_SOFTWARE = 'graphics acceleration is off or has no usable driver';

/** What WebGL draws with. Undefined where there is no WebGL 2. */
export function drawingDevice(): { readonly name: string; readonly software: boolean } | undefined {
  const context = new OffscreenCanvas(1, 1).getContext('webgl2');
  if (!context) return undefined;
  const details = context.getExtension('WEBGL_debug_renderer_info');
  const name = String(context.getParameter(details?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER));
  context.getExtension('WEBGL_lose_context')?.loseContext();
  return { name, software: namesSoftware(name) };
}

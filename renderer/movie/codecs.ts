export type Container = 'mp4' | 'webm';

export const CODEC_NAMES = { avc: 'H.264', vp9: 'VP9', vp8: 'VP8', av1: 'AV1' } as const;
export type Codec = keyof typeof CODEC_NAMES;

/** In order of preference. */
export const CODECS: Readonly<Record<Container, readonly Codec[]>> = {
  mp4: ['avc', 'vp9', 'av1'],
  webm: ['vp9', 'vp8', 'av1'],
};

/** Those of `codecs` that this system can encode at a size. */
export async function encodable(codecs: readonly Codec[], size: { width: number; height: number }): Promise<Codec[]> {
  const { canEncodeVideo } = await import('mediabunny');
  const able = await Promise.all(codecs.map((codec) => canEncodeVideo(codec, size)));
  return codecs.filter((_, at) => able[at]);
}

export function codecWarning(container: Container, codec: Codec): string | undefined {
  if (container !== 'mp4' || codec === 'avc') return undefined;
  return (
    `This system cannot encode H.264 at this size, so the MP4 holds ${CODEC_NAMES[codec]}, which some players and ` +
    'slide programs refuse. If so, try a smaller size, or a GIF.'
  );
}

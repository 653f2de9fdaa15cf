import type { Bundle } from "./bundle.ts";

export interface GalleryStudy {
  readonly title: string;
  readonly text: string;
  readonly data: readonly string[];
}

export async function gallery(): Promise<GalleryStudy[]> {
  return (await fetch("gallery/index.json")).json();
}

export async function bundleOf({ text, data }: GalleryStudy): Promise<Bundle> {
  const read = async (name: string): Promise<[string, Uint8Array]> => [
    name,
    new Uint8Array(await (await fetch(`gallery/${name}`)).arrayBuffer()),
  ];
  return { text, files: Object.fromEntries(await Promise.all(data.map(read))) };
}

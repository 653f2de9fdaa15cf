import type { SettingInfo } from "../../compiler/settings/catalog.ts";

/** A setting's meaning, what it takes and its default, in Markdown. */
export function describeSetting({ path, kind, help, accepts, defaultText }: SettingInfo): string {
  const paragraphs = [`\`${path}\``, help];
  if (kind === "setting") paragraphs.push(`Takes ${accepts}.`);
  if (defaultText !== undefined) paragraphs.push(`Default: ${defaultText}`);
  return paragraphs.join("\n\n");
}

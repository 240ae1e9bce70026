import { spellControls, UNSAFE } from "./text.ts";

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
// Most text has none of these, and is printed without a second look.
const AWKWARD = new RegExp(String.raw`[${UNSAFE}&<>"#\t\n\r]`);

/** For attributes and content alike. No raw line break or `##` is left to start a workflow command. */
export function xmlText(text: string): string {
  if (!AWKWARD.test(text)) return text;
  return spellControls(text).replace(
    /[&<>"\t\n\r]|#(?=#)/g,
    (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`,
  );
}

/** Each attribute comes with a space before it. Null leaves one out. */
export function xmlAttributes(attributes: Record<string, string | number | null>): string {
  let text = "";
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== null) text += ` ${name}="${typeof value === "string" ? xmlText(value) : value}"`;
  }
  return text;
}

import type { Format } from "./types.ts";

export const FORMAT_NAMES = [
  "pretty",
  "quickfix",
  "json",
  "sarif",
  "vim",
  "status",
  "github",
  "gitlab",
  "checkstyle",
  "junit",
  "rdjson",
] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];

// Imported on demand, so that start-up pays only for the format in use.
const FORMATS: Record<FormatName, () => Promise<{ render: Format }>> = {
  pretty: () => import("./pretty.ts"),
  quickfix: () => import("./quickfix.ts"),
  json: () => import("./json.ts"),
  sarif: () => import("./sarif.ts"),
  vim: () => import("./vim.ts"),
  status: () => import("./status.ts"),
  github: () => import("./github.ts"),
  gitlab: () => import("./gitlab.ts"),
  checkstyle: () => import("./checkstyle.ts"),
  junit: () => import("./junit.ts"),
  rdjson: () => import("./rdjson.ts"),
};

const CHUNK_LENGTH = 32_768;

/** The format's pieces come joined into chunks that are worth a write each. */
export async function loadFormat(name: FormatName): Promise<Format> {
  const { render } = await FORMATS[name]();
  return (report, options) => chunked(render(report, options));
}

function* chunked(pieces: Iterable<string>): Iterable<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length >= CHUNK_LENGTH) {
      yield chunk;
      chunk = "";
    }
  }
  if (chunk !== "") yield chunk;
}

import type { Maker } from "../../config/maker.ts";
import type { Source } from "../../findings/types.ts";
import type { RawFinding } from "../../parse/types.ts";

/** The checks that need no tool. Each is loaded only when a file calls for it. */
export async function runInProcess(
  kind: NonNullable<Maker["in_process"]>,
  source: Source,
  path: string,
): Promise<RawFinding[]> {
  switch (kind) {
    case "json":
    case "jsonc":
      return (await import("./json.ts")).checkJson(source.text, kind);
    case "toml":
      return (await import("./toml.ts")).checkToml(source.text);
    case "yaml":
      return (await import("./yaml.ts")).checkYaml(source.text);
    case "conflict-markers":
      return (await import("./conflict-markers.ts")).checkConflictMarkers(source.text, path);
  }
}

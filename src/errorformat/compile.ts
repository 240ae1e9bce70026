import { Pattern } from "./pattern.ts";
import { PatternError } from "./pattern-error.ts";

export interface Errorformat {
  readonly source: string;
  readonly platform: string;
  readonly patterns: readonly Pattern[];
}

const MAX_REMEMBERED = 256;
const compiled = new Map<string, Errorformat>();

/** A list is joined with commas. Throws a `PatternError` for a bad format. */
export function compileErrorformat(
  format: string | readonly string[],
  options: { platform?: string } = {},
): Errorformat {
  const source = typeof format === "string" ? format : format.join(",");
  const platform = options.platform ?? process.platform;
  const key = `${platform} ${source}`;
  let result = compiled.get(key);
  if (!result) {
    result = { source, platform, patterns: compilePatterns(source, platform) };
    if (compiled.size >= MAX_REMEMBERED) compiled.clear();
    compiled.set(key, result);
  }
  return result;
}

function compilePatterns(source: string, platform: string): Pattern[] {
  if (source === "") throw new PatternError("the errorformat is empty", source, 0);
  // Spaces after a comma are dropped. Two commas in a row hold an empty pattern, which takes empty lines.
  const parts = source.matchAll(/(?!$)((?:\\.?|[^\\,])*)(, *)?/gs);
  return Array.from(parts, ([, pattern = "", comma]) => new Pattern(pattern, comma === undefined, platform));
}

import { PatternError } from "./pattern-error.ts";

export type Conversion = "f" | "n" | "l" | "e" | "c" | "k" | "t" | "m" | "r" | "p" | "v" | "s" | "o";
export type Prefix = "" | "D" | "X" | "A" | "E" | "W" | "I" | "N" | "C" | "Z" | "G" | "O" | "P" | "Q";

/** One pattern of an errorformat, as a Vim regex and what to do with a match. */
export interface Translation {
  regex: string;
  /** For each character of `regex`, the place in the pattern that it came from. */
  origins: number[];
  prefix: Prefix;
  flag: "" | "+" | "-";
  /** `%>`: the next line starts at this pattern. */
  resumes: boolean;
  /** In order: the nth is read from group n + 1. */
  conversions: Conversion[];
}

const NUMBER = "\\d\\+";
const TEXT = ".\\+";
const CONVERSIONS: Record<Conversion, string> = {
  f: TEXT,
  n: NUMBER,
  l: NUMBER,
  e: NUMBER,
  c: NUMBER,
  k: NUMBER,
  t: ".",
  m: TEXT,
  r: ".*",
  p: "[- \t.]*",
  v: NUMBER,
  s: TEXT,
  o: TEXT,
};

/** `endsFormat` is true when not even a comma follows the pattern, which changes what a final `%f` takes. */
export function translatePattern(pattern: string, endsFormat: boolean, platform: string): Translation {
  const result: Translation = { regex: "^", origins: [0], prefix: "", flag: "", resumes: false, conversions: [] };
  // A skipped run, a prefix with its flag, any other item, an escaped character, a plain one.
  const items = /%\*(\[\^?.[^\]]*\]|\\.)|^%([+-]?)([DXAEWINCZGOPQ])|%(.?)|\\(.)|(.)/gs;
  for (const match of pattern.matchAll(items)) {
    const [text, skipped, flag, prefix, item, escaped, plain = ""] = match;
    const fail = (reason: string): never => {
      throw new PatternError(reason, pattern, match.index);
    };
    let regex = "";
    if (skipped !== undefined) regex = `${skipped}\\+`;
    else if (prefix !== undefined) Object.assign(result, { prefix, flag });
    else if (item === undefined) regex = escaped ?? (".*^$~[".includes(plain) ? `\\${plain}` : plain);
    else if (item === ">") result.resumes = true;
    else if (item === "#") regex = "*";
    else if (item !== "" && "%\\.^$~[".includes(item)) regex = item;
    else if (isConversion(item)) {
      const following = pattern[match.index + text.length] ?? (endsFormat ? "" : ",");
      const fault = conversionFault(item, result);
      if (fault) fail(fault);
      result.conversions.push(item);
      regex = `\\(${item === "f" ? fileRegex(following, platform) : CONVERSIONS[item]}\\)`;
    } else fail(itemFault(item, pattern, match.index));
    result.regex += regex;
    for (let count = 0; count < regex.length; count++) result.origins.push(match.index);
  }
  result.regex += "$";
  return result;
}

function isConversion(item: string): item is Conversion {
  return Object.hasOwn(CONVERSIONS, item);
}

function fileRegex(following: string, platform: string): string {
  const drive = platform === "win32" ? "\\%(\\a:\\)\\=" : "";
  if (following === "") return drive + TEXT;
  // Before plain text, the name runs up to that text. Before another item, only 'isfname' can tell where it ends.
  return drive + (following === "%" || following === "\\" ? "\\f\\+" : ".\\{-1,}");
}

function conversionFault(item: Conversion, { conversions, prefix }: Translation): string | undefined {
  if (conversions.includes(item)) return `%${item} appears twice in one pattern`;
  if (conversions.length === 9) return "Vim allows at most 9 conversions in one pattern";
  if (item === "r" && !/[OPQ]/.test(prefix)) return "%r needs the prefix %O, %P or %Q";
  if ("nlecktm".includes(item) && /[DXOPQ]/.test(prefix)) return `%${item} can't be used after the prefix %${prefix}`;
  return undefined;
}

function itemFault(item: string, pattern: string, offset: number): string {
  if (item === "") return "nothing follows this %; write %% for a percent sign";
  if (item === "*") {
    return pattern[offset + 2] === "[" ? "this %*[ has no closing ]" : "%* needs [characters] or a class such as \\d";
  }
  if (offset === 0 && "+-".includes(item)) return `%${item} needs one of the prefixes D X A E W I N C Z G O P Q`;
  if (/[DXAEWINCZGOPQ+-]/.test(item)) return `%${item} is a prefix, so it must start its pattern`;
  return `unknown item %${item}; write %% for a percent sign`;
}

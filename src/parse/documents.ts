import type { Maker } from "../config/maker.ts";
import { toList } from "../system/collections.ts";
import { CHECKSTYLE } from "./checkstyle.ts";
import { Collector } from "./collector.ts";
import { readJson } from "./json.ts";
import { type DocumentReader, mappingReader } from "./mapping.ts";
import { rdjsonReader } from "./rdjson.ts";
import { sarifReader } from "./sarif.ts";
import type { ParseContext, Parsed } from "./types.ts";

/** For the parsers that need the whole output at once. */
export async function parseDocument(maker: Maker, text: string, context: ParseContext): Promise<Parsed> {
  const collector = new Collector(maker);
  if (text.trim() === "") return collector.result();
  const read = await loadReader(maker, context, collector);
  collector.attempt(text.length, () => read(text));
  return collector.result();
}

async function loadReader(maker: Maker, context: ParseContext, collector: Collector): Promise<(text: string) => void> {
  if (maker.format === "diff") {
    const { readDiff } = await import("./diff.ts");
    return (text) => readDiff(text, maker, collector);
  }
  if (maker.format === "formatted") {
    const { readFormatted } = await import("./formatted.ts");
    return (text) => readFormatted(text, context.original?.(), maker, collector);
  }
  const decode = maker.xml || maker.format === "checkstyle" ? (await import("./xml.ts")).readXml : readJson;
  return (text) => decode(text, collector, documentReader(maker, collector));
}

function documentReader(maker: Maker, collector: Collector): DocumentReader {
  if (maker.format === "sarif") return sarifReader(maker, collector);
  if (maker.format === "rdjson") return rdjsonReader(maker, collector);
  return mappingReader(maker.format === "checkstyle" ? CHECKSTYLE : toList(maker.json ?? maker.xml), maker, collector);
}

import type { Maker } from "../config/maker.ts";
import type { ColumnUnit } from "../config/parser-schema.ts";
import type { ColumnPair } from "../report/types.ts";
import { byRule } from "../system/globs.ts";
import type { Relined } from "./line-breaks.ts";
import type { Draft } from "./postprocess.ts";
import { type Point, type SourceMap, sizeOf } from "./source-map.ts";
import type { Located } from "./types.ts";

export type Place = Pick<Located, "line" | "column" | "endLine" | "endColumn" | "columns">;

/** A source, and where the tool's lines are not ours, the tool's view of it. */
export interface Maps {
  ours: SourceMap;
  theirs: Relined | undefined;
}

/** How the tool counts in one finding. */
interface Counting {
  unit: ColumnUnit;
  base: number;
  tab: number;
  /** What the tool counts for a byte-order mark. */
  bom: number;
  inclusive: number;
}

/** Editors and report formats hold positions in 32 bits. */
export const MAX_POSITION = 2 ** 31 - 1;

/**
 * Fills an empty place with the tool's own numbers, as lines and code points. Without a source, each unit is taken as
 * one of those.
 */
export function locate(place: Place, draft: Draft, maker: Maker, load: (draft: Draft) => Maps | undefined): void {
  const lineBase = maker.line_base ?? 1;
  const line = fromBase(draft.line, lineBase);
  place.line = line;
  place.endLine = fromBase(draft.endLine, lineBase);
  const base = draft.unit ? 1 : (byRule<number>(maker.column_base, draft.rule) ?? 1);
  const column = line === null ? null : fromBase(draft.column, base);
  const maps = maker.line_breaks || needsSource(draft, line, column) ? load(draft) : undefined;
  const theirs = isOffset(draft.offset) ? undefined : maps?.theirs;
  const map = theirs?.map ?? maps?.ours;
  const counting = countingOf(draft, maker, base, map);

  if (line !== null && column !== null) place.column = convert(column, line, counting, map, false);
  else if (map && isOffset(draft.offset)) setStart(place, atOffset(draft.offset, counting, map, false));
  placeEnd(place, draft, counting, map);
  if (map && draft.token) placeToken(place, draft.token, map);
  if (map && draft.quoted) coverQuoted(place, draft.quoted, map);
  if (map && draft.guarded) keepInFile(place, map.source.lineCount);
  tidyEnd(place);
  theirs?.restore(place);
  if (maps && !maps.ours.ascii) addOtherUnits(place, maps.ours);
}

function needsSource(draft: Draft, line: number | null, column: number | null): boolean {
  if (draft.token || isOffset(draft.offset)) return true;
  if (line === null) return false;
  if (draft.guarded || draft.endColumn !== undefined || draft.endOffset !== undefined) return true;
  return column !== null && (column > 1 || draft.length !== undefined || draft.quoted !== undefined);
}

function countingOf(draft: Draft, maker: Maker, base: number, map: SourceMap | undefined): Counting {
  const unit = draft.unit ?? byRule<ColumnUnit>(maker.column_unit, draft.rule) ?? "byte";
  const isRaw = unit === "byte" && !maker.decodes_source;
  const countsBom = map?.source.bom && (maker.counts_bom ?? isRaw);
  return {
    // In a Latin-1 file, each byte is a character.
    unit: isRaw && map?.source.encoding === "legacy" ? "char" : unit,
    base,
    tab: maker.tab_width ?? (unit === "display" ? 8 : 1),
    bom: countsBom ? sizeOf("\ufeff", unit) : 0,
    inclusive: maker.end_inclusive ? 1 : 0,
  };
}

function fromBase(value: number | undefined, base: number): number | null {
  if (value === undefined) return null;
  const position = value - base + 1;
  return position >= 1 && position < MAX_POSITION ? position : null;
}

function isOffset(value: number | undefined): value is number {
  return value !== undefined && value >= 0;
}

function convert(column: number, line: number, counting: Counting, map: SourceMap | undefined, end: boolean): number {
  if (!map) return column;
  const units = Math.max(0, column - 1 - (line === 1 ? counting.bom : 0));
  if (map.ascii && counting.tab === 1) return units + 1;
  return map.ruler(line).toPoints(units, counting.unit, counting.tab, end) + 1;
}

function offsetUnit({ unit }: Counting): ColumnUnit {
  return unit === "display" ? "char" : unit;
}

function atOffset(offset: number, counting: Counting, map: SourceMap, end: boolean): Point {
  return map.pointAt(Math.max(0, offset - counting.bom), offsetUnit(counting), end);
}

function setStart(place: Place, { line, before }: Point): void {
  place.line = line;
  place.column = before + 1;
}

function setEnd(place: Place, { line, before }: Point): void {
  place.endLine = line;
  place.endColumn = before + 1;
}

function placeEnd(place: Place, draft: Draft, counting: Counting, map: SourceMap | undefined): void {
  const { line, column } = place;
  if (line === null) return;
  const endColumn = fromBase(draft.endColumn, counting.base);
  if (endColumn !== null) {
    place.endLine ??= line;
    place.endColumn = convert(endColumn + counting.inclusive, place.endLine, counting, map, true);
  } else if (map && isOffset(draft.endOffset)) {
    setEnd(place, atOffset(draft.endOffset + counting.inclusive, counting, map, true));
  } else if (column !== null && draft.length !== undefined && draft.length > 0) {
    setEnd(place, advance({ line, before: column - 1 }, draft.length, counting, map));
  }
}

/** A length may run on over line breaks. */
function advance(start: Point, length: number, counting: Counting, map: SourceMap | undefined): Point {
  const { line } = start;
  if (!map) return { line, before: start.before + length };
  const { unit, tab } = counting;
  const ruler = map.ruler(line);
  const before = ruler.toPoints(ruler.toUnits(start.before, unit, tab) + length, unit, tab, true);
  if (before <= ruler.length || start.before >= ruler.length) return { line, before };
  return map.pointAt((map.offsetOf(start, offsetUnit(counting)) ?? 0) + length, offsetUnit(counting), true);
}

function placeToken(place: Place, token: string, map: SourceMap): void {
  const from = place.line === null ? undefined : { line: place.line, before: (place.column ?? 1) - 1 };
  // A token of several lines is known by its first.
  const [text = ""] = token.split(/\r?\n/, 1);
  const start = text === "" ? undefined : map.find(text, from);
  if (!start) return;
  setStart(place, start);
  if (text === token) setEnd(place, { line: start.line, before: start.before + sizeOf(text, "char") });
}

function coverQuoted(place: Place, quoted: string[], map: SourceMap): void {
  if (place.line === null || place.column === null || place.endColumn !== null) return;
  const ruler = map.ruler(place.line);
  const start = ruler.toUnits(place.column - 1, "utf16");
  const sizes = quoted.filter((text) => ruler.text.startsWith(text, start)).map((text) => sizeOf(text, "char"));
  const longest = sizes.reduce((most, size) => Math.max(most, size), 0);
  if (longest > 0) setEnd(place, { line: place.line, before: place.column - 1 + longest });
}

/** A column on a line that is not there says nothing about the last line. */
function keepInFile(place: Place, lineCount: number): void {
  if (place.line !== null && place.line > lineCount) {
    Object.assign(place, { line: lineCount, column: null, endLine: null, endColumn: null });
  } else if (place.endLine !== null && place.endLine > lineCount) {
    Object.assign(place, { endLine: lineCount, endColumn: null });
  }
}

function tidyEnd(place: Place): void {
  const { line, column, endLine, endColumn } = place;
  if (endLine === null) return;
  const backwards = endLine === line && column !== null && endColumn !== null && endColumn < column;
  if (line === null || endLine < line || backwards) {
    place.endLine = null;
    place.endColumn = null;
  } else if ((column === null && endLine === line) || (endColumn ?? 0) > MAX_POSITION) place.endColumn = null;
}

function addOtherUnits(place: Place, map: SourceMap): void {
  const { line, column, endLine, endColumn } = place;
  const isPlain = (at: number | null, points: number | null): boolean => !at || !points || map.ruler(at).ascii;
  if (isPlain(line, column) && isPlain(endLine, endColumn)) return;
  for (const unit of ["byte", "utf16"] as const) {
    const inUnit = (at: number | null, points: number | null): number | null =>
      at && points ? map.ruler(at).toUnits(points - 1, unit) + 1 : null;
    const pair: ColumnPair = [inUnit(line, column), inUnit(endLine, endColumn)];
    if (pair[0] !== column || pair[1] !== endColumn) place.columns = { ...place.columns, [unit]: pair };
  }
}

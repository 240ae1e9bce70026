import type { Maker } from "../config/maker.ts";
import type { BareFinding, RawFinding } from "../parse/types.ts";
import { NO_MESSAGE } from "../report/types.ts";
import { MAX_POSITION, type Maps } from "./locate.ts";
import type { Located } from "./types.ts";

/** Whether the maker's bare findings need no more than `finishBare` does. */
export function takesAsPrinted(maker: Maker): boolean {
  const counting = maker.line_base ?? maker.line_breaks ?? maker.column_base ?? maker.column_unit ?? maker.tab_width;
  return counting === undefined && !maker.postprocess?.length;
}

/** Whether the finding is bare, and at a place that is the same in every unit. */
export function isInPlace(raw: RawFinding, load: (raw: RawFinding) => Maps | undefined): raw is BareFinding {
  const { line = 0, column = 0 } = raw;
  if (!("fingerprint" in raw) || line < 1 || line >= MAX_POSITION || column >= MAX_POSITION) return false;
  const map = column > 1 ? load(raw)?.ours : undefined;
  return !map || (map.ascii && !map.source.bom);
}

/** Turns the object itself into the finding. */
export function finishBare(bare: BareFinding, file: string | null, maker: Maker): Located {
  const { column = 0, message } = bare;
  const finding = bare as unknown as Located;
  finding.file = file;
  finding.column = column > 0 ? column : null;
  finding.endLine = finding.endColumn = finding.rule = finding.url = null;
  finding.style = maker.style ?? false;
  finding.message = message || NO_MESSAGE;
  finding.maker = maker.name;
  finding.fingerprint = "";
  return finding;
}

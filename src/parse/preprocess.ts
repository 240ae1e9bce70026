import type { Maker } from "../config/maker.ts";
import type { LineStep } from "../config/parser-schema.ts";
import { LIMITS } from "../system/limits.ts";
import { nowMatching, regexOf, suitedTo } from "../system/patterns.ts";

/** Takes lines one at a time. A step may hold a line back until `end`. */
export interface LineSink {
  push(line: string): void;
  end(): void;
}

/** Puts the maker's `preprocess` steps in front of a sink. Use it under `withinDeadline`. */
export function withPreprocess(maker: Maker, sink: LineSink): LineSink {
  // A document may be one long line, which has to stay whole.
  const fit = (maker.errorformat ?? maker.regex) ? cutLine : (line: string): string => line;
  return (maker.preprocess ?? []).reduceRight((next, step) => sinkFor(step, next, fit), sink);
}

export function cutLine(line: string): string {
  if (line.length <= LIMITS.lineLength) return line;
  const splitsPair = (line.codePointAt(LIMITS.lineLength - 1) ?? 0) > 0xffff;
  return line.slice(0, LIMITS.lineLength - (splitsPair ? 1 : 0));
}

/** Use it under `withinDeadline`. */
export function lineTest(source: string): (line: string) => boolean {
  const regex = regexOf(source);
  return (line) => {
    nowMatching(source);
    return suitedTo(line.length, regex).test(cutLine(line));
  };
}

/** Whether a line that no parser took is worth a word. Use it under `withinDeadline`. */
export function unexpectedTest(maker: Maker): (line: string) => boolean {
  const expected = maker.expected_output === undefined ? undefined : lineTest(maker.expected_output);
  return (line) => line.trim() !== "" && !expected?.(line);
}

function sinkFor(step: LineStep, next: LineSink, fit: (line: string) => string): LineSink {
  if (step === "trim") return { push: (line) => next.push(line.trim()), end: () => next.end() };
  if (step === "drop_blank") return keeping((line) => line.trim() !== "", next);
  const source = step.match ?? step.from ?? step.until ?? "";
  if (step.replace !== undefined) return replacing(source, step.replace, next, fit);
  const fits = lineTest(source);
  if (step.join) return joining(fits, next);
  if (step.drop) return keeping((line) => !fits(line), next);
  if (step.keep) return keeping(fits, next);
  if (step.match !== undefined) return next;
  let seen = false;
  return keeping((line) => {
    seen ||= fits(line);
    return seen === (step.from !== undefined);
  }, next);
}

function keeping(wanted: (line: string) => boolean, next: LineSink): LineSink {
  return {
    push(line) {
      if (wanted(line)) next.push(line);
    },
    end: () => next.end(),
  };
}

function replacing(source: string, replacement: string, next: LineSink, fit: (line: string) => string): LineSink {
  const regex = regexOf(source, "g");
  return {
    push(line) {
      nowMatching(source);
      const changed = fit(line).replace(suitedTo(line.length, regex), replacement);
      if (replacement.includes("\n")) for (const part of changed.split("\n")) next.push(part);
      else next.push(changed);
    },
    end: () => next.end(),
  };
}

function joining(continues: (line: string) => boolean, next: LineSink): LineSink {
  let held: string | undefined;
  return {
    push(line) {
      if (held !== undefined && continues(line)) held += ` ${line.trimStart()}`;
      else {
        if (held !== undefined) next.push(held);
        held = line;
      }
    },
    end() {
      if (held !== undefined) next.push(held);
      next.end();
    },
  };
}

import { expect, test } from "vitest";
import { joinMakers, joinUnchecked } from "../../src/report/tally.ts";
import { maker } from "./samples.ts";

test("failed beats ok beats skipped, and the reason is the least of the winning status", () => {
  const parts = [
    maker({ name: "b", status: "skipped", reason: "absent", files: 0 }),
    maker({ name: "b", files: 3, cached: 2, milliseconds: 5 }),
    maker({ name: "a", status: "failed", reason: "timeout" }),
    maker({ name: "a", status: "skipped", reason: "absent", files: 0 }),
    maker({ name: "a", status: "failed", reason: "signal" }),
    maker({ name: "a", cached: 1 }),
  ];
  const expected = [
    { name: "a", status: "failed", files: 3, cached: 1, reason: "signal" },
    { name: "b", status: "ok", files: 3, cached: 2, reason: null, milliseconds: 5 },
  ];
  expect(joinMakers(parts)).toStrictEqual(expected);
  expect(joinMakers(parts.toReversed())).toStrictEqual(expected);
});

test("unchecked groups are joined by reason and keep the first five files", () => {
  const groups = [
    { reason: "y", install: null, count: 9, files: ["b", "d", "f", "g", "h"] },
    { reason: "x", install: null, count: 1, files: ["z"] },
    { reason: "y", install: "get y", count: 2, files: ["a", "c"] },
  ];
  expect(joinUnchecked(groups)).toEqual([
    groups[1],
    { reason: "y", install: "get y", count: 11, files: ["a", "b", "c", "d", "f"] },
  ]);
});

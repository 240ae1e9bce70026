import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonText } from "../../src/report/json-text.ts";
import { clip, terminalName, terminalText, webUrl } from "../../src/report/text.ts";
import { AWKWARD_TEXTS, fuzz } from "./samples.ts";

test("controls are spelled out, while tabs and line breaks stay", () => {
  expect(terminalText("a\x1b[0m\tb\r\nc\rd\u202e😀", false)).toBe("a\\x1b[0m\tb\nc\\rd\\u202e😀");
  expect(terminalName("a\nb", false)).toBe("a\\nb");
});

test("real workflow commands are broken everywhere", () => {
  expect(terminalText("x\n  ::Add-Mask::y ##[error]z", false)).toBe("x\n  \\::Add-Mask::y ##\\[error]z");
});

test("text that only resembles a command is altered under GitHub Actions alone", () => {
  expect(terminalText("::std::move(a::b) ##[link](x)", false)).toBe("::std::move(a::b) ##[link](x)");
  expect(terminalText("::std::move(a::b) ##[link](x)", true)).toBe("\\::std::move(a::b) ##\\[link](x)");
});

test("text that is safe already does not change again", () => {
  const once = terminalText(AWKWARD_TEXTS.join("\n"), true);
  expect(terminalText(once, true)).toBe(once);
});

test("JSON text decodes to exactly what went in", () => {
  const unit = fc.constantFrom(...AWKWARD_TEXTS, "#", "[", "\\", '"', "\udc00");
  fc.assert(
    fc.property(fc.string({ unit }), (text) => JSON.parse(jsonText(text)) === text),
    fuzz(200),
  );
});

test("clipping does not split an emoji", () => {
  expect(clip("a😀bc", 3)).toBe("a…");
});

test.each([
  ["https://example.com/rules#no-x", "https://example.com/rules#no-x"],
  ["https://example.com/a b/é[1]?q={x}#a#b%", "https://example.com/a%20b/%C3%A9%5B1%5D?q=%7Bx%7D#a%23b%25"],
  ["javascript:alert(1)", undefined],
  ["https://", undefined],
  ["https://a{b}.com/", undefined],
])("the address %s becomes %s", (url, expected) => {
  expect(webUrl(url)).toBe(expected);
});

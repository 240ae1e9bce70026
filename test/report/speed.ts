// Prints the processor time of each format, and of reading and merging. Usage: tsx test/report/speed.ts [FINDINGS]
import { FORMAT_NAMES, loadFormat } from "../../src/report/index.ts";
import { mergeReports } from "../../src/report/merge.ts";
import { parseReport } from "../../src/report/read.ts";
import { finding, print, report } from "./samples.ts";

const findings = Array.from({ length: Number(process.argv[2] ?? 1_000_000) }, (_, index) =>
  finding({
    file: `src/package/module${Math.floor(index / 100)}.py`,
    line: (index % 100) + 1,
    endColumn: 12,
    message: `'name${index}' imported but unused`,
    url: "https://example.com/F401",
    fingerprint: index.toString(16).padStart(16, "0"),
  }),
);
const subject = report(findings);
const sourceLine = () => "import name, other_name  # a comment";
const options = { color: true, width: 100, sourceLine, anchorFile: "lintmux.toml", githubActions: false };

for (const name of FORMAT_NAMES) {
  const render = await loadFormat(name);
  measure(name, () => {
    for (const piece of render(subject, options)) Buffer.from(piece);
  });
}
const text = await print("json", subject);
measure("read and merge", () => mergeReports([{ name: "a.json", report: parseReport(text, "a.json") }]));

function measure(name, work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  console.log(`${name}\t${((user + system) / 1e6).toFixed(1)} s`);
}

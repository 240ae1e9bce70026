import { execFileSync } from "node:child_process";
import { readFileSync, realpathSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { awkwardReport, finding, print, report, scratchFolder } from "./samples.ts";

// The package's own launcher goes through a shell, which would split "Sarif;Gh".
const launcher = realpathSync(execFileSync("sh", ["-c", "command -v sarif-multitool"], { encoding: "utf8" }).trim());
const validator = createRequire(launcher)("./");

// Left on, this rule would request every URL in the file.
const OFFLINE = `<Properties><Properties Key="SARIF2006.UrisShouldBeReachable.Options">
<Property Key="RuleEnabled" Value="Disabled" Type="Driver.RuleEnabledState"/></Properties></Properties>`;

async function samples() {
  const crowd = Array.from({ length: 25 }, (_, index) => finding({ maker: `m${index}`, rule: "r".repeat(300) }));
  return {
    "awkward.sarif": await print("sarif", awkwardReport()),
    "clean.sarif": await print("sarif", report()),
    "nothing-ran.sarif": await print("sarif", report([], { makers: [] })),
    "crowded.sarif": await print("sarif", report(crowd)),
    // Shows that the judge can say no.
    "broken.sarif": (await print("sarif", report([finding()]))).replace('"startLine":3', '"startLine":0'),
  };
}

test("the schema accepts every report", async () => {
  const schema = JSON.parse(readFileSync(join(dirname(validator), "sarif-2.1.0.json"), "utf8"));
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  const refused = Object.entries(await samples()).filter(([, text]) => !validate(JSON.parse(text)));
  expect(refused.map(([name]) => name)).toEqual(["broken.sarif"]);
});

test("Microsoft's validator, with its GitHub rules, accepts every report", async () => {
  const cwd = scratchFolder();
  const files = await samples();
  for (const [name, text] of Object.entries({ ...files, "offline.xml": OFFLINE })) writeFileSync(join(cwd, name), text);
  const flags = ["--rule-kind", "Sarif;Gh", "-c", join(cwd, "offline.xml"), "-o", "verdict.json"];
  const env = { ...process.env, DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: "1", DOTNET_CLI_TELEMETRY_OPTOUT: "1" };
  execFileSync(validator, ["validate", ...Object.keys(files), ...flags], { cwd, env, stdio: "pipe" });
  // It exits 0 on invalid files too.
  const [run] = JSON.parse(readFileSync(join(cwd, "verdict.json"), "utf8")).runs;
  expect(run.invocations[0].executionSuccessful).toBe(true);
  const errors = run.results
    .filter((result) => result.level === "error")
    .map((result) => [result.locations[0].physicalLocation.artifactLocation.uri.split("/").at(-1), result]);
  expect(errors.filter(([name]) => name !== "broken.sarif")).toEqual([]);
  expect(errors.map(([, result]) => result.ruleId).sort()).toEqual(["JSON1008", "SARIF1007"]);
});

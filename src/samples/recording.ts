import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { FindExecutable } from "../files/executables.ts";
import { REAL_HOST } from "../pipeline/runtime.ts";
import type { Call, Host } from "../run/types.ts";
import { decodeOutput } from "../system/decode.ts";
import { homeFolder } from "../system/paths.ts";
import { writeAtomically } from "../system/write.ts";

export interface RecordedCall {
  args: string[];
  code: number | null;
  mishap?: string;
  stdout?: string[];
  stderr?: string[];
  report?: string[];
}

/** What one version of a tool printed for each sample, and what was made of it. */
export interface Recording {
  version: string;
  samples: Record<string, { calls: RecordedCall[]; findings: string[] }>;
}

const SOME_HOME = "/home/user";

export function readRecordings(home: string): Recording[] {
  const folder = join(home, "recordings");
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".json")) : [];
  return names.sort().map((name) => JSON.parse(readFileSync(join(folder, name), "utf8")) as Recording);
}

export function writeRecording(home: string, recording: Recording): void {
  const name = `${recording.version.replace(/[^\w.+-]/g, "_")}.json`;
  writeAtomically(join(home, "recordings", name), [JSON.stringify(recording, null, 1), "\n"]);
}

/** Runs the real tool, and adds each call to `calls`. */
export function recordingHost(calls: RecordedCall[], find: FindExecutable, version: string): Host {
  const programs = new Set<string>();
  return {
    version,
    find: (name, folder) => {
      const program = find(name, folder);
      if (program) programs.add(program);
      return program;
    },
    execute: async (call, runtime) => {
      const exit = await REAL_HOST.execute(call, runtime);
      const lines = (bytes: Buffer | undefined): string[] | undefined =>
        bytes?.length ? portable(decodeOutput(bytes), call.places).split("\n") : undefined;
      const { code, mishap } = exit;
      calls.push({
        args: portableArgs(call, programs),
        code,
        mishap,
        stdout: lines(exit.stdout),
        stderr: lines(exit.stderr),
        report: lines(exit.report),
      });
      return exit;
    },
  };
}

/** Answers each call as the tool once did. A command that was not recorded is a fault of the recording. */
export function replayingHost(calls: RecordedCall[], version: string, stale: (args: string[]) => void): Host {
  const programs = new Set<string>();
  const unused = [...calls];
  return {
    version,
    find: (name) => {
      programs.add(`/replayed/${basename(name)}`);
      return `/replayed/${basename(name)}`;
    },
    execute: async (call) => {
      const args = portableArgs(call, programs);
      const at = unused.findIndex((each) => each.args.join("\0") === args.join("\0"));
      const [recorded] = at < 0 ? [] : unused.splice(at, 1);
      if (!recorded) stale(args);
      const places = new Map(Object.entries(call.places));
      const bytes = (lines: string[] = []): Buffer =>
        Buffer.from(lines.join("\n").replace(/%\{(\w+)\}/g, (all, name: string) => places.get(name) ?? all));
      const mishap = recorded ? recorded.mishap : "is not in the recording";
      return {
        code: recorded?.code ?? null,
        mishap,
        stdout: bytes(recorded?.stdout),
        stderr: bytes(recorded?.stderr),
        report: bytes(recorded?.report),
      };
    },
  };
}

/** Without the paths of the machine that it was made on. */
export function portable(text: string, places: Call["places"]): string {
  const named = Object.entries(places).sort(([, a], [, b]) => b.length - a.length);
  // PHP's JSON writes each slash with a backslash before it.
  const mark = (rest: string, [name, path]: [string, string]): string =>
    rest.replaceAll(path, `%{${name}}`).replaceAll(path.replaceAll("/", "\\/"), `%{${name}}`);
  const placed = named.reduce(mark, text);
  const home = homeFolder(process.env) ?? "";
  const steady = placed.replace(/\/lintmux-[A-Za-z\d]{6}\/\d+/g, "/scratch");
  return home.length > 1 ? steady.replaceAll(`${home}/`, `${SOME_HOME}/`) : steady;
}

function portableArgs({ args, places }: Call, programs: Set<string>): string[] {
  return args.map((arg) => (programs.has(arg) ? "%{program}" : portable(arg, places)));
}

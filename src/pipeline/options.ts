import type { Maker } from "../config/maker.ts";
import type { SettingKeys } from "../config/schema.ts";
import type { Shard } from "../plan/shard.ts";
import type { FailOn, Finding } from "../report/types.ts";
import type { Events, Host } from "../run/types.ts";

/** What `check` takes. Most are the flags of `lintmux check`. */
export interface CheckOptions {
  /** Files and folders, from `cwd`. Default: `cwd` itself. */
  paths?: string[];
  cwd?: string;
  /** These makers, in this order, in place of the configured ones. */
  makers?: string[];
  mode?: "aggregate" | "first-error";
  jobs?: number;
  failOn?: FailOn;
  filetype?: string;
  /** Checks this content as if it were that file, in place of `paths`. */
  stdin?: { filename: string; content: string | Uint8Array };
  staged?: boolean;
  since?: string;
  /** False shows what the baseline lists. */
  baseline?: boolean;
  fix?: boolean;
  shard?: Shard;
  cache?: boolean;
  cacheDir?: string;
  /** A config file in place of the project's own. */
  config?: string;
  reportUnusedIgnores?: boolean;
  /** Leaves out vendored, generated and minified files even where `paths` names them. */
  skipGenerated?: boolean;
  timings?: boolean;
  /** Default: this process's. */
  env?: NodeJS.ProcessEnv;
  /** Ends the linters, and rejects the promise. */
  signal?: AbortSignal;
  /** Gets warnings that are not findings, such as output that no pattern matched. */
  onNotice?: (text: string) => void;
}

/** What our own commands can ask for besides. */
export interface RunOptions extends CheckOptions {
  log?: Events["log"];
  progress?: Events["progress"];
  /** False leaves every fingerprint empty, which spares reading the sources. */
  fingerprints?: boolean;
  /** Gets a maker's findings as soon as it is done; the report then has them again. */
  onMaker?: (name: string, findings: Finding[]) => void;
  /** Gets findings while their command runs, where `buffer_output` is false. */
  onEarly?: (findings: Finding[], label: boolean) => void;
  /** Nobody asked for this check, so `mode_map` and `auto_check` decide, and `paths` may hold files that are gone. */
  automatic?: boolean;
  /** Why a maker may not run. It then counts as skipped, and nothing of it is started or loaded. */
  forbid?: (maker: Maker) => string | undefined;
  /** A layer above all config files. */
  settings?: SettingKeys;
  host?: Host;
  /** A folder that is a project by itself: no git, and no config of the user's. */
  sandbox?: string;
}

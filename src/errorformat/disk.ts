import { type BigIntStats, realpathSync, statSync } from "node:fs";

/** Names as Vim treats them on one platform, and the files that they name. Answers are remembered. */
export class Disk {
  private readonly cwd: string;
  private readonly windows: boolean;
  private readonly present = new Map<string, BigIntStats>();
  private readonly absent = new Set<string>();

  constructor(cwd: string, platform: string) {
    this.cwd = cwd;
    this.windows = platform === "win32";
  }

  exists(name: string): boolean {
    return this.stat(name) !== undefined;
  }

  isDirectory(name: string): boolean {
    return this.stat(name)?.isDirectory() ?? false;
  }

  /** A build makes files as it goes. */
  forgetAbsent(): void {
    this.absent.clear();
  }

  isAbsolute(name: string): boolean {
    const isUrl = /^[a-z](?:[a-z-]*[a-z])?:(?:\/\/|\\\\)/i.test(name);
    return isUrl || (this.windows ? /^(?:[a-z]:[\\/]|\\\\|\/\/)/i.test(name) : name[0] === "/" || name[0] === "~");
  }

  /** Nothing is simplified: `a/../b` stays, as it differs from `b` when `a` is a link. */
  join(directory: string, name: string): string {
    const separator = this.windows ? "\\" : "/";
    const start = this.spell(directory);
    return (start === "" || start.endsWith(separator) ? start : start + separator) + this.spell(name);
  }

  spell(name: string): string {
    return this.windows ? name.replaceAll("/", "\\") : name;
  }

  /** Equal for names that Vim would open in one buffer. */
  identity(name: string): string {
    const stats = this.stat(name);
    if (stats) return `${stats.dev}:${stats.ino}`;
    const path = this.locate(name);
    const cut = path.lastIndexOf("/") + 1;
    const folder = path.slice(0, cut);
    const full = this.isDirectory(folder) ? `${realpathSync(folder)}/${path.slice(cut)}` : path;
    return this.windows ? full.toLowerCase() : full;
  }

  private locate(name: string): string {
    const path = this.windows ? name.replaceAll("\\", "/") : name;
    return path[0] === "/" || (this.windows && /^[a-z]:/i.test(path)) ? path : `${this.cwd}/${path}`;
  }

  private stat(name: string): BigIntStats | undefined {
    const known = this.present.get(name);
    if (known || this.absent.has(name)) return known;
    const stats = tryStat(this.locate(name));
    if (stats) this.present.set(name, stats);
    else this.absent.add(name);
    return stats;
  }
}

function tryStat(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    // Any text can land in %f: too long, under a file, or out of reach. None of these is a file.
    return undefined;
  }
}

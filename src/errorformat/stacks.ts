import type { Disk } from "./disk.ts";

/** The directory stack (`%D`, `%X`) and the file stack (`%P`, `%Q`), which together complete an entry's file name. */
export class Stacks {
  private readonly disk: Disk;
  private readonly directories: string[] = [];
  private readonly files: string[] = [];

  constructor(disk: Disk) {
    this.disk = disk;
  }

  /** A relative name is looked for under each open directory, the latest first. Those passed over have been left. */
  enterDirectory(name: string): void {
    const { disk, directories } = this;
    disk.forgetAbsent();
    if (!disk.isAbsolute(name)) {
      directories.length = directories.findLastIndex((parent) => disk.isDirectory(disk.join(parent, name))) + 1;
    }
    const parent = disk.isAbsolute(name) ? undefined : directories.at(-1);
    directories.push(parent === undefined ? name : disk.join(parent, name));
  }

  leaveDirectory(): void {
    this.directories.pop();
  }

  enterFile(name: string): void {
    this.files.push(name);
  }

  leaveFile(): void {
    this.files.pop();
  }

  /** The file of a valid entry whose line gave this name, which may be empty. */
  resolve(name: string): string {
    const { disk, directories } = this;
    const current = directories.at(-1);
    if (current === undefined) return disk.spell(name || (this.files.at(-1) ?? ""));
    if (name === "" || disk.isAbsolute(name)) return disk.spell(name);
    const path = disk.join(current, name);
    if (disk.exists(path)) return path;

    // A "leaving" line may have been missed. Vim drops the directories that it passes over, but keeps the latest.
    const found = directories.findLastIndex((directory) => disk.exists(disk.join(directory, name)));
    directories.splice(found + 1, directories.length - found - 2);
    return found < 0 ? disk.spell(name) : disk.join(directories[found] ?? "", name);
  }
}

import { spawnSync } from "node:child_process";
import { attempt } from "../system/failure.ts";

/** Signals a child and all that it started. False if none of them is left. */
export function killTree(pid: number, signal: NodeJS.Signals): boolean {
  if (process.platform !== "win32") return attempt(() => process.kill(-pid, signal)) ?? false;
  return spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { stdio: "ignore", windowsHide: true }).status === 0;
}

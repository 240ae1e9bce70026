import type * as Crypto from "node:crypto";
import { createRequire } from "node:module";

let crypto: typeof Crypto | undefined;

/** 128 bits of SHA-256. Node's crypto is slow to load, and many runs never need it. */
export function digest(data: string | Uint8Array, encoding: "base64url" | "hex" = "base64url"): string {
  crypto ??= createRequire(import.meta.url)("node:crypto") as typeof Crypto;
  return crypto
    .createHash("sha256")
    .update(data)
    .digest(encoding)
    .slice(0, encoding === "hex" ? 32 : 22);
}

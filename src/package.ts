import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

/** Right from src/ and from the bundles in dist/, which are equally deep. */
export const PACKAGE_ROOT: string = dirname(dirname(fileURLToPath(import.meta.url)));

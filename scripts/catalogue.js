// Compiles makers/ and filetypes.toml, so that the command reads only the makers that it needs.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import picomatch from "picomatch/posix.js";
import { parse } from "smol-toml";

const read = (path) => readFileSync(path, "utf8");

/** `tools` is what scripts/build.js lends from src/: the config's own schema checks every maker. */
export function compileCatalogue(root, tools) {
  const filetypes = compileFiletypes(parse(read(join(root, "filetypes.toml"))), tools.clueOf);
  const names = readdirSync(join(root, "makers"))
    .filter((file) => file.endsWith(".toml"))
    .map((file) => file.slice(0, -".toml".length))
    .sort();
  const folder = join(root, "dist", "makers");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const defaults = {};
  const faults = [];
  for (const name of names) {
    const file = `makers/${name}.toml`;
    try {
      const maker = tools.parseToml(read(join(root, file)), file, tools.makerSchema);
      const unknown = maker.filetypes?.find((filetype) => filetype !== "*" && !filetypes.all.includes(filetype));
      if (unknown) throw new Error(`${file}: filetypes.toml has no filetype "${unknown}"`);
      writeFileSync(join(folder, `${name}.json`), JSON.stringify(maker));
      for (const filetype of maker.default ? (maker.filetypes ?? []) : []) {
        defaults[filetype] = [...(defaults[filetype] ?? []), name];
      }
    } catch (error) {
      faults.push(error.message);
    }
  }
  if (faults.length > 0) throw new Error(faults.join("\n"));
  const { version } = JSON.parse(read(join(root, "package.json")));
  writeFileSync(
    join(root, "dist", "catalogue.json"),
    JSON.stringify({ version, build: buildId(root), names, defaults, filetypes }),
  );
}

function compileFiletypes(table, clueOf) {
  const compiled = { names: {}, globs: [], extensions: {}, interpreters: {}, all: Object.keys(table) };
  const fullName = (name) => (table[name].extends ? `${fullName(table[name].extends)}.${name}` : name);
  for (const [name, { extensions = [], interpreters = [], files = [] }] of Object.entries(table)) {
    const filetype = fullName(name);
    for (const extension of extensions) compiled.extensions[extension] ??= filetype;
    for (const interpreter of interpreters) compiled.interpreters[interpreter] ??= filetype;
    for (const glob of files) {
      if (!/[*?[{/]/.test(glob)) compiled.names[glob] ??= filetype;
      else
        compiled.globs.push([picomatch.makeRe(glob, { dot: true }).source, filetype, glob.includes("/"), clueOf(glob)]);
    }
  }
  return compiled;
}

/** A maker's keys are in its cache key anyway, so only the code counts. */
function buildId(root) {
  const hash = createHash("sha256").update(read(join(root, "package.json")));
  const files = readdirSync(join(root, "src"), { recursive: true }).filter((file) => file.endsWith(".ts"));
  for (const file of files.sort()) hash.update(read(join(root, "src", file)));
  return hash.digest("hex").slice(0, 16);
}

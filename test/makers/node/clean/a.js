import fs from "node:fs";

await fs.promises.writeFile("it-ran", "");

import { used } from "./a.js";
used();

import { expose } from "comlink";
import { recompute } from "../core/papers/recompute";

expose(recompute);

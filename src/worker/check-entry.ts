import { expose } from "comlink";
import { checkRun } from "../core/run/self-check";

expose(checkRun);

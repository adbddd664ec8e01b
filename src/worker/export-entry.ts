import { expose } from "comlink";
import { simulate } from "../core/run/simulate";

expose(simulate);

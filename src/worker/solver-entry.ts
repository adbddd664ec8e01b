import { expose } from "comlink";
import { Solver } from "./solver";

expose(new Solver());

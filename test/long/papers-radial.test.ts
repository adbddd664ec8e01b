import { sweepPapers } from "../support/papers";

sweepPapers("009");

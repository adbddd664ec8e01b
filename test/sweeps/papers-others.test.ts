import { sweepPapers } from "../support/papers";

sweepPapers("000", "001", "003", "004", "010", "013", "019", "021");

import { testPapers } from "../support/papers";

testPapers("000", "001", "003", "004", "005", "010", "013", "014", "019", "021");

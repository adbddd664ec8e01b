import { testPapers } from "../support/papers";

testPapers("002", "006", "007", "008", "012", "015", "016", "017", "018", "020");

import { testPapers } from "../support/papers";

testPapers("009");

import "./theme/tokens.css";
import "./theme/base.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { startClock } from "./player/clock";
import { solveEachEdit } from "./run/run-store";
import { followAddress } from "./share/address";
import { App } from "./shell/App";

solveEachEdit();
followAddress();
startClock();

createRoot(document.getElementById("root") ?? document.body).render(
  <StrictMode>
    <App />
  </StrictMode>,
);

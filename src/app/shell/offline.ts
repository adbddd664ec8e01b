import { registerSW } from "virtual:pwa-register";

/**
 * Keeps a copy of the whole site for use without a network. When a visit finds a new version, that takes over and the
 * page reloads, which loses nothing, as the address holds the run.
 */
export function workOffline(): void {
  registerSW();
}

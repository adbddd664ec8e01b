import { create, type StoreApi, type UseBoundStore } from "zustand";

/** A hook, with `getState` and `subscribe` for use outside React, but with no `setState`. */
export type Store<State> = UseBoundStore<Omit<StoreApi<State>, "setState">>;

/** Makes a store and its setter. A module exports the store and its actions, and keeps the setter to itself. */
export function createStore<State>(initial: State): [Store<State>, StoreApi<State>["setState"]] {
  const store = create(() => initial);
  return [store, store.setState];
}

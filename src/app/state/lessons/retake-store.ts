import { createStore } from "../store";

/** The step of the user's own lesson whose run is being changed on another screen, counted from 0. */
const [useRetake, setRetake] = createStore<{ step?: number }>({});
export { useRetake };

export function retake(step: number | undefined): void {
  setRetake({ step });
}

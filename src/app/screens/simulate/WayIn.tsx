import { ArrowRight, GraduationCap } from "lucide-react";
import { useState, type ReactElement } from "react";
import { encodeLink } from "../../../core/scenario/saved/link";
import { FIRST_LESSON, firstScenes } from "../../state/scenario/first-scenes";
import "./way-in.css";

const toTop = (): void => scrollTo(0, 0);

/** A few scenes and the first lesson. */
export function WayIn(): ReactElement {
  const [scenes] = useState(() =>
    firstScenes().map((scene) => ({
      ...scene,
      address: `#${encodeLink({ scenario: scene.scenario, view: { panel: "collision" } })}`,
    })),
  );
  return (
    <nav className="way-in" aria-label="Start here">
      <h2>Start here</h2>
      <ul>
        {scenes.map(({ title, about, sketch, address }) => (
          <li key={title}>
            <a href={address} title={about} onClick={toTop}>
              <svg viewBox="0 0 48 24" aria-hidden>
                <path d={sketch} />
              </svg>
              {title}
            </a>
          </li>
        ))}
      </ul>
      <a className="first-lesson" href={FIRST_LESSON.address} onClick={toTop}>
        <GraduationCap />
        <span>
          <b>Take the first lesson</b> {FIRST_LESSON.title}
        </span>
        <ArrowRight />
      </a>
    </nav>
  );
}

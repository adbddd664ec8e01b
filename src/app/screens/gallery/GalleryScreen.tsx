import { useMemo, type ReactElement, type ReactNode } from "react";
import { families } from "../../../core/equations/catalogue/catalogue";
import { encodeLink } from "../../../core/scenario/saved/link";
import { openingView } from "../../../core/scenario/saved/opening-view";
import type { Scenario } from "../../../core/scenario/schema";
import { spellOut } from "../../../core/scenario/spell-out";
import { latexLinesOf } from "../../state/scenario/caption";
import { entryOf } from "../../state/scenario/derived";
import { FIRST_LESSON, firstScenes } from "../../state/scenario/first-scenes";
import { Tex } from "../../ui/Tex";
import { CardPicture } from "../../cards/CardPicture";
import { openingScene } from "../../state/scenario/scenario-store";
import { experiments } from "./experiments";
import { useLaboratory } from "./use-laboratory";
import "../../ui/reading-screen.css";
import "./gallery.css";

const EXPERIMENTS = "Classic experiments";
const LABORATORY = "Real water";

export function GalleryScreen(): ReactElement {
  const scenes = useMemo(() => firstScenes(), []);
  const laboratory = useLaboratory();
  return (
    <main className="reading-screen gallery">
      <h2>Gallery</h2>
      <p className="lead">
        Each picture is a run, computed just now: the start is in front, and later times rise behind
        it. Choose one to play it and change it.
      </p>
      <div className="shelf-list">
        {[...families.map(({ title }) => title), EXPERIMENTS, LABORATORY].map((title) => (
          <button
            key={title}
            className="outlined"
            onClick={() => document.getElementById(idOf(title))?.scrollIntoView()}
          >
            {title}
          </button>
        ))}
      </div>
      <Shelf title="Start here">
        {scenes.map(({ title, about, scenario }) => (
          <Card
            key={title}
            title={title}
            source={entryOf(scenario)?.title ?? ""}
            scenario={scenario}
          >
            <p>{about}</p>
          </Card>
        ))}
      </Shelf>
      <p className="first-lesson-line">
        Or be guided: <a href={FIRST_LESSON.address}>take the first lesson</a>, on{" "}
        {FIRST_LESSON.title}.
      </p>
      {families.map(({ title, entries }) => (
        <Shelf key={title} title={title}>
          {entries.map(({ name, title, about, scene }) => (
            <Card key={name} title={title} source={scene.title} scenario={{ equation: name }}>
              <p className="card-equation">
                {latexLinesOf(openingScene(name)).map((latex) => (
                  <Tex key={latex} latex={latex} />
                ))}
              </p>
              <p>{about}</p>
            </Card>
          ))}
        </Shelf>
      ))}
      <Shelf title={EXPERIMENTS}>
        {experiments.map(({ title, source, about, scenario }) => (
          <Card key={title} title={title} source={source} scenario={{ ...scenario, title }}>
            <p>{about}</p>
          </Card>
        ))}
      </Shelf>
      <Shelf title={LABORATORY}>
        {laboratory.map(({ title, source, about, scenario, credit, lesson }) => (
          <Card key={title} title={title} source={source} scenario={scenario}>
            <p>{about}</p>
            {credit && <p className="hint">{credit}</p>}
            {lesson && (
              <a className="example" href={`#lessons/${lesson}/1`}>
                Take the lesson
              </a>
            )}
          </Card>
        ))}
      </Shelf>
    </main>
  );
}

function idOf(title: string): string {
  return `shelf-${title.replaceAll(" ", "-")}`;
}

function Shelf({ title, children }: Pick<CardProps, "title" | "children">): ReactElement {
  return (
    <section id={idOf(title)} className="shelf">
      <h3>{title}</h3>
      <ul className="cards">{children}</ul>
    </section>
  );
}

interface CardProps {
  readonly title: string;
  readonly source: string;
  readonly scenario: Omit<Scenario, "version">;
  readonly children: ReactNode;
}

function Card({ title, source, scenario: given, children }: CardProps): ReactElement {
  const scenario = useMemo(() => spellOut({ version: 1, ...given }), [given]);
  return (
    <li>
      <CardPicture name={`gallery/${title}`} of={title} subject={() => ({ run: scenario })} />
      <p className="hint">{source}</p>
      <h4>
        <a href={`#${encodeLink({ scenario, view: openingView(scenario) })}`}>{title}</a>
      </h4>
      {children}
    </li>
  );
}

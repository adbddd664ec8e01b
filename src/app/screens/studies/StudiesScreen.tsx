import { useEffect, useState, type ReactElement } from "react";
import { studyKinds } from "../../../core/studies/settings";
import { captionOf } from "../../state/scenario/caption";
import { HelpLink } from "../../ui/HelpLink";
import { CardPicture } from "../../cards/CardPicture";
import { attempt } from "../../state/view/message-store";
import { useScenario } from "../../state/scenario/scenario-store";
import type { Route } from "../../browser/route";
import { studyAt } from "./open-study";
import { studyCards } from "./study-cards";
import { studySubject } from "./study-pictures";
import { cancelStudy, openStudy, useStudy } from "./study-store";
import { StudyControls } from "./StudyControls";
import { StudyResults } from "./StudyResults";
import "../../ui/reading-screen.css";
import "./studies.css";

export function StudiesScreen({
  route,
}: {
  readonly route: Route & { screen: "studies" };
}): ReactElement {
  const [opened, setOpened] = useState<{ route: Route; hasStudy: boolean }>();
  const study = useStudy((state) => state.study);
  useEffect(() => {
    const { target } = route;
    if (!target) return;
    let isWanted = true;
    let hasStudy = false;
    void attempt("The study could not be opened", async () => {
      const found = await studyAt(target);
      if (isWanted) openStudy(found);
      hasStudy = true;
    }).then(() => isWanted && setOpened({ route, hasStudy }));
    return () => {
      isWanted = false;
      cancelStudy();
    };
  }, [route]);

  if (route.target && opened?.route !== route) return <main />;
  if (!route.target || !opened?.hasStudy || !study) return <StudyList />;
  return (
    <main className="study">
      <StudyControls study={study} />
      <StudyResults />
    </main>
  );
}

function StudyList(): ReactElement {
  const scenario = useScenario((state) => state.scenario);
  return (
    <main className="reading-screen">
      <h2>Questions that take many runs</h2>
      <p className="lead">
        A study starts from the scenario on the Simulate screen, which is now{" "}
        <strong>{captionOf(scenario)}</strong>. The pictures are of examples.{" "}
        <HelpLink topic="studies" label="What each study does" />
      </p>
      <ul className="cards">
        {studyKinds.map((kind) => {
          const { title, summary, examples } = studyCards[kind];
          return (
            <li key={kind}>
              <CardPicture
                name={`studies/${kind}`}
                of={`An example of “${title}”`}
                subject={() => studySubject(kind)}
              />
              <h3>
                <a href={`#studies/${kind}`}>{title}</a>
              </h3>
              <p>{summary}</p>
              {Object.entries(examples).map(([name, label]) => (
                <a key={name} className="example" href={`#studies/${name}`}>
                  Example: {label}
                </a>
              ))}
            </li>
          );
        })}
      </ul>
    </main>
  );
}

import type { ReactElement } from "react";
import { describeCauses, sumOfCounts } from "../../../core/papers/causes";
import { tablesOf, type Paper, type PaperFile } from "../../../core/papers/paper";
import { spellOut } from "../../../core/scenario/spell-out";
import { checkSettings } from "../../../core/studies/settings";
import { CardPicture } from "../../cards/CardPicture";
import type { Subject } from "../../cards/picture-store";
import { Alert } from "../../ui/Alert";
import { Causes, PaperView } from "./PaperView";
import { loadPaperData, usePaperData } from "./use-paper-data";
import "../../ui/reading-screen.css";
import "./papers.css";

export function PapersScreen({ paperId }: { readonly paperId?: string }): ReactElement {
  const { content: papers, trouble } = usePaperData<Paper[]>("index");
  const paper = papers?.find(({ id }) => id === paperId);
  return (
    <main className="reading-screen">
      {trouble && <Alert>{trouble}</Alert>}
      {papers && paperId && !paper && <Alert>There is no paper {paperId}.</Alert>}
      {paper ? <PaperView key={paper.id} paper={paper} /> : papers && <PaperList papers={papers} />}
    </main>
  );
}

async function subjectOf(paperId: string, caseId: string): Promise<Subject> {
  const cases = tablesOf(await loadPaperData<PaperFile>(paperId)).flatMap((table) => table.cases);
  const [{ scenario: given, study }] = cases.filter(({ id }) => id === caseId);
  const scenario = spellOut(given);
  return study
    ? { study: { scenario, settings: checkSettings(study) }, chart: 0 }
    : { run: scenario };
}

function PaperList({ papers }: { readonly papers: readonly Paper[] }): ReactElement {
  return (
    <>
      <h2>Published tables, recomputed</h2>
      <p className="lead">
        Open a paper to watch its tables being computed in your browser, beside the printed values.
        Any row can be plotted, and opens in the simulator or as a study, where you can try its
        method on another equation.
      </p>
      <Causes causes={sumOfCounts(papers.map(({ causes }) => causes))} />
      <ul className="cards">
        {papers.map(({ id, name, topic, citation, summary, caseCount, pictured, causes }) => (
          <li key={id}>
            <CardPicture name={`papers/${id}`} of={topic} subject={() => subjectOf(id, pictured)} />
            <p className="hint">
              {id} · {name} · {caseCount} runs
            </p>
            <h3>
              <a href={`#papers/${id}`}>{topic}</a>
            </h3>
            <p>{summary}</p>
            <p className="hint">{describeCauses(causes)}</p>
            <cite className="hint">{citation}</cite>
          </li>
        ))}
      </ul>
    </>
  );
}

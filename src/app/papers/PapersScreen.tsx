import type { ReactElement } from "react";
import type { Paper } from "../../core/papers/paper";
import { PaperView } from "./PaperView";
import { usePaperData } from "./use-paper-data";
import "../shell/reading-screen.css";
import "./papers.css";

export function PapersScreen({ paperId }: { readonly paperId?: string }): ReactElement {
  const { content: papers, trouble } = usePaperData<Paper[]>("index");
  const paper = papers?.find(({ id }) => id === paperId);
  return (
    <main className="reading-screen">
      {trouble && (
        <p className="field-message" role="alert">
          {trouble}
        </p>
      )}
      {papers && paperId && !paper && (
        <p className="field-message" role="alert">
          There is no paper {paperId}.
        </p>
      )}
      {paper ? <PaperView key={paper.id} paper={paper} /> : papers && <PaperList papers={papers} />}
    </main>
  );
}

function PaperList({ papers }: { readonly papers: readonly Paper[] }): ReactElement {
  return (
    <>
      <h2>Published tables, recomputed</h2>
      <p className="lead">
        Open a paper to watch its tables being computed in your browser, beside the printed values.
        Any row opens in the simulator or as a study, where you can try its method on another
        equation.
      </p>
      <ul className="cards">
        {papers.map(({ id, name, topic, citation, summary, caseCount }) => (
          <li key={id}>
            <p className="hint">
              {id} · {name} · {caseCount} runs
            </p>
            <h3>
              <a href={`#papers/${id}`}>{topic}</a>
            </h3>
            <p>{summary}</p>
            <cite className="hint">{citation}</cite>
          </li>
        ))}
      </ul>
    </>
  );
}

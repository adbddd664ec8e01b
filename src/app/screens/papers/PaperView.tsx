import { ArrowLeft } from "lucide-react";
import { useEffect, useMemo, type ReactElement } from "react";
import { describeCauses } from "../../../core/papers/causes";
import { entriesOf } from "../../../core/papers/compare";
import { tablesOf, type Case, type Paper, type PaperFile } from "../../../core/papers/paper";
import { Alert } from "../../ui/Alert";
import { Progress } from "../../ui/Progress";
import { HelpLink } from "../../ui/HelpLink";
import { PaperTable } from "./PaperTable";
import {
  cancelRecomputing,
  isResult,
  recomputeCases,
  useRecomputation,
  visitPaper,
} from "./recomputation-store";
import { usePaperData } from "./use-paper-data";

export function PaperView({ paper }: { readonly paper: Paper }): ReactElement {
  return (
    <>
      <a className="back" href="#papers">
        <ArrowLeft /> All papers
      </a>
      <h2>{paper.topic}</h2>
      <cite className="hint">{paper.citation}</cite>
      <p className="lead">{paper.summary}</p>
      <Causes causes={paper.causes} />
      <Tables paper={paper} />
    </>
  );
}

export function Causes({ causes }: Pick<Paper, "causes">): ReactElement {
  return (
    <p className="causes">
      {describeCauses(causes)}{" "}
      {Object.values(causes).some(Boolean) && (
        <span className="hint">
          Causes are model-labelled.{" "}
          <HelpLink topic="papers/agreement" label="How they are counted" />
        </span>
      )}
    </p>
  );
}

function Tables({ paper }: { readonly paper: Paper }): ReactElement {
  const { content, trouble } = usePaperData<PaperFile>(paper.id);
  const tables = useMemo(() => (content ? tablesOf(content) : []), [content]);
  const cases = useMemo(() => tables.flatMap((table) => table.cases), [tables]);
  useEffect(() => content && visitPaper(paper.id, cases), [content, paper.id, cases]);

  if (trouble) return <Alert>{trouble}</Alert>;
  return (
    <>
      {content && <Recomputing cases={cases} />}
      {tables.map((table) => (
        <PaperTable key={table.title} paper={paper} table={table} />
      ))}
    </>
  );
}

function Recomputing({ cases }: { readonly cases: readonly Case[] }): ReactElement {
  const states = useRecomputation((state) => state.cases);
  const left = cases.filter(({ id }) => !isResult(states.get(id)));
  const isBusy = left.some(({ id }) => states.has(id));
  const verdicts = cases.flatMap((paperCase) => {
    const state = states.get(paperCase.id);
    return isResult(state)
      ? entriesOf(paperCase, state).flatMap(({ agrees, isTheory }) =>
          isTheory ? [] : (agrees ?? []),
        )
      : [];
  });
  return (
    <Progress
      done={cases.length - left.length}
      count={cases.length}
      remark={
        verdicts.length > 0
          ? `${verdicts.filter(Boolean).length} of ${verdicts.length} printed values agree.`
          : undefined
      }
    >
      <button
        className="link"
        onClick={() =>
          isBusy ? cancelRecomputing() : recomputeCases(left.length > 0 ? left : cases)
        }
      >
        {isBusy ? "Cancel" : left.length > 0 ? "Continue" : "Compute again"}
      </button>
    </Progress>
  );
}

import { Plus, X } from "lucide-react";
import { useId, type ReactElement } from "react";
import { kindOf, numberIn, type Question } from "../../../core/scenario/saved/question";
import { IconButton } from "../../ui/IconButton";
import { LabelledSelect } from "../../ui/Select";
import { TypedField } from "./TypedField";

interface Props<Given = Question> {
  readonly question: Given;
  /** `field` names the field, if the change is typing. */
  onChange(question: Question | undefined, field?: string): void;
}

const BLANKS = {
  none: undefined,
  choice: { choices: ["", ""] },
  number: { expects: "number" },
  words: {},
} satisfies Record<string, Question | undefined>;

export function QuestionFields({ question, onChange }: Props<Question | undefined>): ReactElement {
  const kind = question ? kindOf(question) : "none";
  return (
    <>
      <LabelledSelect<keyof typeof BLANKS>
        label="Students answer with"
        value={kind}
        options={[
          ["none", "nothing: they only think about it"],
          ["choice", "one of some choices"],
          ["number", "a number"],
          ["words", "words"],
        ]}
        onChange={(chosen) => onChange(BLANKS[chosen])}
      />
      {question && kind === "choice" && <Choices question={question} onChange={onChange} />}
      {question && kind === "number" && <NumberKey question={question} onChange={onChange} />}
    </>
  );
}

function Choices({ question, onChange }: Props): ReactElement {
  const { choices = [], answer } = question;
  const group = useId();
  const remove = (index: number): void =>
    onChange({
      choices: choices.toSpliced(index, 1),
      answer:
        answer === undefined || answer === index ? undefined : answer - Number(answer > index),
    });
  return (
    <fieldset className="choice-fields">
      <legend className="hint">The choices, with the right one marked</legend>
      {choices.map((choice, i) => (
        <div key={i} className="copy-field">
          <label>
            <input
              type="radio"
              name={group}
              aria-label={`Choice ${i + 1} is right`}
              checked={answer === i}
              onChange={() => onChange({ choices, answer: i })}
            />
          </label>
          <input
            type="text"
            aria-label={`Choice ${i + 1}`}
            value={choice}
            onChange={({ target }) =>
              onChange({ choices: choices.with(i, target.value), answer }, `choice ${i}`)
            }
          />
          <IconButton
            icon={X}
            label={`Remove choice ${i + 1}`}
            disabled={choices.length <= 2}
            onClick={({ detail }) => detail > 1 || remove(i)}
          />
        </div>
      ))}
      <div className="button-row">
        <button className="link" onClick={() => onChange({ choices: [...choices, ""], answer })}>
          <Plus /> Add a choice
        </button>
        {answer !== undefined && (
          <button className="link" onClick={() => onChange({ choices })}>
            None is right
          </button>
        )}
      </div>
    </fieldset>
  );
}

function NumberKey({ question, onChange }: Props): ReactElement {
  const type = (field: "answer" | "within", text: string): boolean => {
    const value = numberIn(text.replace(/^±/, ""));
    const isShare = field === "within" && text.endsWith("%");
    if (text !== "" && value === undefined) return false;
    if (field === "within" && ((value ?? 0) < 0 || (isShare && !question.answer))) return false;
    const { answer, within }: Question = {
      ...question,
      [field]: isShare
        ? Number((Math.abs((value ?? 0) * (question.answer ?? 0)) / 100).toPrecision(12))
        : value,
    };
    onChange({ answer, within, expects: answer === undefined ? "number" : undefined }, field);
    return true;
  };
  return (
    <div className="field-row">
      <TypedField
        caption="The right number"
        text={String(question.answer ?? "")}
        advice="Type one number, such as -1.1 or 2/3."
        onType={(text) => type("answer", text)}
      />
      <TypedField
        caption="Right within ±"
        text={String(question.within ?? "")}
        placeholder="0.05, or 5%"
        advice="Type a number from 0 up, or a percentage of the right number."
        onType={(text) => type("within", text)}
      />
    </div>
  );
}

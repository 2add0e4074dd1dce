import { CircleAlert, CircleCheck, TriangleAlert } from "lucide-preact";
import { useRef } from "preact/hooks";
import type { Failure, Problem } from "../api";
import { describeFailure, describeProblem, t } from "../i18n";
import { checked, chooseLine, problems } from "../program";

/** The strip under the source. It keeps the last findings while the next are on their way. */
export function Problems() {
  const shown = useRef<Problem[]>([]);
  // Run-time errors are in the console already.
  shown.current = problems.value?.filter(({ code }) => !code.startsWith("R")) ?? shown.current;
  return (
    <ProblemStrip
      label={t("problems")}
      problems={shown.current}
      failure={checked.value?.failure}
      isBusy={!problems.value}
    />
  );
}

interface ListProps {
  problems: Problem[];
  /** What a click does with a problem's line. By default it is a line of the program. */
  onChoose?: (line: number) => void;
}

interface StripProps extends ListProps {
  label: string;
  failure: Failure | undefined;
  isBusy: boolean;
}

export function ProblemStrip({ label, failure, isBusy, ...list }: StripProps) {
  return (
    <section class="problems" aria-label={label} aria-busy={isBusy} tabIndex={0}>
      {failure && <p class="failure">{describeFailure(failure)}</p>}
      <ProblemList {...list} />
      {!failure && list.problems.length === 0 && (
        <p class="fine">
          <CircleCheck /> {t("problems.none")}
        </p>
      )}
    </section>
  );
}

export function ProblemList({ problems, onChoose = (line) => chooseLine(line, "problems") }: ListProps) {
  return (
    <>
      {problems.map((problem) => {
        const [headline, ...details] = describeProblem(problem);
        const line = problem.labels[0]?.line ?? 0;
        return (
          <button class={`problem ${problem.severity}`} onClick={() => onChoose(line)}>
            {problem.severity === "error" ? <CircleAlert /> : <TriangleAlert />}
            <span>
              <small>
                {[line > 0 && t("problems.line", line), problem.code].filter(Boolean).join(" · ")}
              </small>
              <strong>{withCode(headline)}</strong>
              {details.map((detail) => (
                <span>{withCode(detail)}</span>
              ))}
            </span>
          </button>
        );
      })}
    </>
  );
}

/** The compiler puts code between backticks. */
const withCode = (text: string) =>
  text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? <code>{part}</code> : part));

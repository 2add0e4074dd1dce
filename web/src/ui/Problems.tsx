import { CircleAlert, CircleCheck, TriangleAlert } from "lucide-preact";
import { useRef } from "preact/hooks";
import type { Problem } from "../api";
import { describeFailure, describeProblem, t } from "../i18n";
import { checked, chooseLine, problems } from "../program";

/** The strip under the source. It keeps the last findings while the next are on their way. */
export function Problems() {
  const shown = useRef<Problem[]>([]);
  // Run-time errors are in the console already.
  shown.current = problems.value?.filter(({ code }) => !code.startsWith("R")) ?? shown.current;
  const failure = checked.value?.failure;
  return (
    <section class="problems" aria-label={t("problems")} aria-busy={!problems.value}>
      {failure && <p class="failure">{describeFailure(failure)}</p>}
      <ProblemList problems={shown.current} />
      {!failure && shown.current.length === 0 && (
        <p class="fine">
          <CircleCheck /> {t("problems.none")}
        </p>
      )}
    </section>
  );
}

export function ProblemList({ problems }: { problems: Problem[] }) {
  return (
    <>
      {problems.map((problem) => {
        const [headline, ...details] = describeProblem(problem);
        const line = problem.labels[0]?.line ?? 0;
        return (
          <button class={`problem ${problem.severity}`} onClick={() => chooseLine(line, "problems")}>
            {problem.severity === "error" ? <CircleAlert /> : <TriangleAlert />}
            <span>
              <strong>{withCode(headline)}</strong>
              {details.map((detail) => (
                <span>{withCode(detail)}</span>
              ))}
            </span>
            <small>{[line > 0 && t("problems.line", line), problem.code].filter(Boolean).join(" · ")}</small>
          </button>
        );
      })}
    </>
  );
}

/** The compiler puts code between backticks. */
const withCode = (text: string) =>
  text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? <code>{part}</code> : part));

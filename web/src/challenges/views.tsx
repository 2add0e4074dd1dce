/** The menu of challenges, and the card that sets one above the blocks. */
import { useSignal } from "@preact/signals";
import { ArrowRight, Circle, CircleCheck, Trophy } from "lucide-preact";
import { useEffect } from "preact/hooks";
import * as b from "../blocks/build";
import { describeFailure, t } from "../i18n";
import { generated, program } from "../program";
import { openExample, reopen } from "../project/current";
import { allDrafts } from "../project/drafts";
import { status } from "../run/session";
import { Item, Menu } from "../ui/controls";
import { CHALLENGE_IDS, type ChallengeId } from "./challenges";
import { judge, solved, type Verdict } from "./judge";

/** The most characters of a wrong output that are shown. */
const SHOWN = 60;

/** Goes back to the work on it, if there is any. */
function openChallenge(challenge: ChallengeId): void {
  const begun = allDrafts().find(
    ({ project }) => project.kind === "blocks" && project.challenge === challenge,
  );
  if (begun) reopen(begun);
  else openExample({ kind: "blocks", name: t(`challenge.${challenge}`), challenge, blocks: [b.program()] });
}

export function ChallengesMenu() {
  return (
    <Menu icon={Trophy} label={t("challenges")}>
      {CHALLENGE_IDS.map((id, index) => {
        const isSolved = solved.value.includes(id);
        const label = `${index + 1}. ${t(`challenge.${id}`)}${isSolved ? ` · ${t("challenges.solved")}` : ""}`;
        return <Item icon={isSolved ? CircleCheck : Circle} label={label} action={() => openChallenge(id)} />;
      })}
    </Menu>
  );
}

export function ChallengeCard({ id }: { id: ChallengeId }) {
  const judged = useSignal<{ source: string; verdict: Verdict | null } | null>(null);
  const check = async () => {
    const checked = program.value;
    judged.value = { source: checked.source, verdict: null };
    const verdict = await judge(id, checked, generated.value.kinds);
    if (program.value === checked) judged.value = { source: checked.source, verdict };
  };
  useEffect(() => {
    if (status.value === "finished") void check();
  }, [status.value]);

  // A verdict goes as soon as the blocks change.
  const current = judged.value?.source === program.value.source ? judged.value : null;
  const isRight = current?.verdict?.type === "right";
  const number = CHALLENGE_IDS.indexOf(id) + 1;
  const next = CHALLENGE_IDS[number];
  return (
    <div class="challenge">
      <div>
        <p>
          <strong>{t("challenges.number", number)}</strong> {t(`task.${id}`)}
        </p>
        <p role="status" class={isRight ? "right" : "wrong"}>
          {current && describe(current.verdict)}
        </p>
      </div>
      {isRight && next ? (
        <button class="primary" onClick={() => openChallenge(next)}>
          {t("challenges.next")} <ArrowRight />
        </button>
      ) : (
        <button onClick={() => void check()}>{t("challenges.check")}</button>
      )}
    </div>
  );
}

function describe(verdict: Verdict | null): string {
  if (!verdict) return t("verdict.checking");
  if (verdict.type === "offline") return describeFailure("offline");
  if (verdict.type !== "wrong") return t(`verdict.${verdict.type}`);
  const { answers, wanted } = verdict.trial;
  const printed = verdict.output.trim().replace(/\s+/g, " ").slice(-SHOWN);
  const sentences = [
    t("verdict.wrong"),
    answers.length > 0 && t("verdict.answered", answers.join(", ")),
    printed ? t("verdict.printed", printed) : t("verdict.silent"),
    wanted && t("verdict.wanted", wanted),
  ];
  return sentences.filter(Boolean).join(" ");
}

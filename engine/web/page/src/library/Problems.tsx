// The files that failed, were skipped or have warnings, grouped by cause.

import { ChevronRight, TriangleAlert } from "lucide-preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Button, Remove } from "../controls";
import { useLoaded } from "../hooks";
import { Notice } from "../Notice";
import { server } from "../server";
import { status } from "../state/library";
import type { Problem, Severity } from "../types";
import { counted, sentence, whole } from "../words";
import { FailureList } from "./FailureList";

const SEVERITIES: { is: Severity; count: string; heading: string }[] = [
  { is: "failed", count: "failed", heading: "Could not be read" },
  { is: "skipped", count: "skipped", heading: "Skipped" },
  { is: "warning", count: "with warnings", heading: "Read, with warnings" },
];

/** `1 failed, 12 skipped`, or nothing if all is well. */
export function problemCounts(): string {
  const counts = SEVERITIES.flatMap(({ is, count }) => {
    const files = status.value?.problems[is];
    return files ? `${whole(files)} ${count}` : [];
  });
  return counts.join(", ");
}

export function ProblemsButton() {
  const dialog = useRef<HTMLDialogElement>(null);
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    if (isOpen) dialog.current?.showModal();
  }, [isOpen]);
  const counts = problemCounts();
  return (
    <>
      {counts && (
        <Button
          look="quiet"
          icon={TriangleAlert}
          label={counts}
          tip={`Files with problems: ${counts}`}
          onClick={() => setOpen(true)}
        />
      )}
      {isOpen && (
        <dialog
          ref={dialog}
          class="failures"
          aria-label="Files with problems"
          onClose={() => setOpen(false)}
        >
          <div class="heading">
            <h2>Files with problems</h2>
            <Remove what="this list" onClick={() => dialog.current?.close()} />
          </div>
          <ProblemList />
          {/* The page's own lies behind the dialog. */}
          <Notice />
        </dialog>
      )}
    </>
  );
}

export function ProblemList() {
  const { value, error } = useLoaded(server.problems, [problemCounts()]);
  if (!value) return <p class="muted">{error?.message ?? "Loading…"}</p>;
  return (
    <div class="problems">
      {SEVERITIES.map(({ is, heading }) => {
        const problems = value.filter(({ severity }) => severity === is);
        if (problems.length === 0) return null;
        return (
          <section key={is}>
            <h3>{heading}</h3>
            {problems.map((problem) => (
              <Cause key={problem.cause} {...problem} />
            ))}
          </section>
        );
      })}
      {value.length === 0 && <p>Every file was read without a warning.</p>}
    </div>
  );
}

function Cause({ severity, cause, advice, total, files }: Problem) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <ChevronRight size={15} />
        <strong>{sentence(cause)}</strong>
        <span class="muted">{counted(total, "file")}</span>
        <span class="advice">What to do: {advice}.</span>
      </summary>
      {isOpen && (
        <FailureList
          listed={files}
          total={total}
          hidesCauses={severity === "skipped"}
        />
      )}
    </details>
  );
}

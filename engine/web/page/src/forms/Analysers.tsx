// A switch for each analyser that runs only on request, with what it will take.

import { Sparkles } from "lucide-preact";
import { useEffect, useRef } from "preact/hooks";
import { Button } from "../controls";
import { chooseAnalyser, formToShow } from "../state/actions";
import { status } from "../state/library";
import type { Analyser } from "../types";
import { assemblies, counted, title, whole } from "../words";

export function Analysers() {
  const offered = status.value?.analysers.filter((it) => it.on_request) ?? [];
  return (
    <>
      {offered.map((analyser) => (
        <Switch key={analyser.name} {...analyser} />
      ))}
    </>
  );
}

function Switch(analyser: Analyser) {
  const { name, summary, in_use, download_bytes, activity } = analyser;
  const section = useRef<HTMLElement>(null);
  const isToShow = formToShow.value === name;
  useEffect(() => {
    if (!isToShow) return;
    formToShow.value = "";
    section.current?.querySelector("button")?.focus();
  }, [isToShow]);
  // A shared index may use it, while this machine still lacks the download.
  const isOn = in_use && download_bytes === 0;
  return (
    <section ref={section} class="analyser" aria-label={title(name)}>
      <strong>
        <Sparkles size={15} /> {title(name)}
      </strong>
      <small>{summary}.</small>
      {activity?.is === "failed" && <p role="alert">{activity.error}</p>}
      {activity && activity.is !== "failed" ? (
        <Progress {...activity} />
      ) : (
        !isOn && <small>{cost(analyser)}</small>
      )}
      {activity?.is !== "downloading" && (
        <Button
          label={isOn ? "Turn off" : "Turn on"}
          look={isOn ? "quiet" : undefined}
          onClick={() => chooseAnalyser(name, !isOn)}
        />
      )}
    </section>
  );
}

function Progress(props: { is: string; done: number; total: number }) {
  const { is, done, total } = props;
  const download =
    done < total
      ? `Downloading ${megabytes(done)} of ${megabytes(total)}`
      : "Waiting to start";
  return (
    <label class="progress">
      {is === "downloading"
        ? download
        : `Analysing ${whole(done)} of ${whole(total)}`}
      <progress value={done} max={total || 1} />
    </label>
  );
}

function cost({ download_bytes, seconds_each }: Analyser) {
  const count = status.value?.assemblies ?? 0;
  const download = download_bytes
    ? `downloads ${megabytes(download_bytes)} once, and `
    : "";
  const time = duration(count * seconds_each);
  return `It ${download}takes about ${time} for ${assemblies(count)}. You can search meanwhile.`;
}

const megabytes = (bytes: number) => `${whole(Math.ceil(bytes / 1e6))} MB`;

function duration(seconds: number) {
  const minutes = Math.max(1, Math.round(seconds / 60));
  return minutes < 120
    ? counted(minutes, "minute")
    : counted(Math.round(minutes / 60), "hour");
}

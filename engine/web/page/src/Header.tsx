import { Files, FileUp, Moon, RefreshCw, Sun } from "lucide-preact";
import { Button, chooseFiles } from "./controls";
import { ProblemsButton } from "./library/Problems";
import logo from "./logo.svg";
import { openFiles } from "./state/actions";
import { go, place } from "./state/address";
import { focusResult } from "./state/cursor";
import { scanAgain } from "./state/files";
import { status } from "./state/library";
import { isDark, switchTheme } from "./state/theme";
import { SearchBox } from "./text/SearchBox";
import { whole } from "./words";

export function Header() {
  return (
    <header class="header">
      {!place.value.view && !place.value.duplicates && (
        <button type="button" class="skip" onClick={() => focusResult()}>
          Skip to the results
        </button>
      )}
      <a class="brand" href="#">
        <img src={logo} alt="" /> cadsift
      </a>
      <SearchBox />
      <Button
        icon={FileUp}
        label="Search by file"
        tip="Find assemblies like a CAD file or a picture. You can also drop it on the page."
        onClick={() => chooseFiles([], openFiles)}
      />
      <Button
        look="quiet"
        icon={Files}
        label="Duplicates"
        tip="List the copies and versions in the library"
        onClick={() => go({ duplicates: "files", view: "", beside: "" })}
      />
      <span class="spacer" />
      <Progress />
      <ProblemsButton />
      {status.value?.can_scan && (
        <Button
          look="icon"
          icon={RefreshCw}
          label="Scan again"
          tip="Scan the folders again for new, changed and deleted files"
          onClick={scanAgain}
        />
      )}
      <Button
        look="icon"
        icon={isDark.value ? Sun : Moon}
        label={isDark.value ? "Light theme" : "Dark theme"}
        onClick={switchTheme}
      />
    </header>
  );
}

function Progress() {
  const indexing = status.value?.indexing;
  if (!indexing) return null;
  const { done, total, file } = indexing;
  return (
    <label class="progress" title={file}>
      {total === null
        ? "Looking for files"
        : `Indexing ${whole(done)} of ${whole(total)}`}
      <progress value={done} max={total ?? 1} />
    </label>
  );
}

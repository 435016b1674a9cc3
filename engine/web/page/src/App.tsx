import { FileUp, Unplug } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { Face } from "./controls";
import { Duplicates } from "./duplicates/Duplicates";
import { Sidebar } from "./forms/Sidebar";
import { Header } from "./Header";
import { Notice } from "./Notice";
import { Results } from "./results/Results";
import { Sketcher } from "./sketch/Sketcher";
import { isSketching, openFiles } from "./state/actions";
import { place } from "./state/address";
import { showsSidebar } from "./state/layout";
import { outage } from "./state/library";
import { Understood } from "./text/Understood";
import { Comparison } from "./viewer/Comparison";
import { Viewer } from "./viewer/Viewer";

export function App() {
  const { view, beside, duplicates } = place.value;
  return (
    <div class="app">
      <Header />
      {outage.value && (
        <p class="banner error" role="alert">
          <Unplug size={15} /> {outage.value}
        </p>
      )}
      <div class="body">
        {/* It stays under the viewer, and so keeps its place in the results. */}
        {duplicates ? (
          <Duplicates />
        ) : (
          <div
            class={`search ${showsSidebar.value ? "with-sidebar" : ""}`}
            inert={view !== ""}
          >
            <Sidebar />
            <main>
              <Understood />
              {isSketching.value && <Sketcher />}
              <Results />
            </main>
          </div>
        )}
        {view && !beside && <Viewer key={view} path={view} />}
        {view && beside && <Comparison example={beside} path={view} />}
      </div>
      <Notice />
      <DropZone />
    </div>
  );
}

function DropZone() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const follow = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") openFiles([...event.dataTransfer.files]);
    };
    addEventListener("dragover", follow);
    addEventListener("drop", follow);
    addEventListener("paste", ({ clipboardData }) => {
      // Office programs add a picture of the text that is copied.
      if (clipboardData?.types.includes("text/plain")) return;
      openFiles([...(clipboardData?.files ?? [])]);
    });
    addEventListener("dragleave", (event) => {
      if (!event.relatedTarget) follow(event);
    });
  }, []);
  if (!isOver) return null;
  return (
    <div class="drop-zone">
      <Face
        icon={FileUp}
        heading="Drop a CAD file or a picture to find similar ones"
      >
        <p>
          If it refers to other files, drop them with it, or an archive of them
          all.
        </p>
      </Face>
    </div>
  );
}

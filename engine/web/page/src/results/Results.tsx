// The results, and what stands in for them when there are none.

import { CircleAlert, Columns2, SearchX } from "lucide-preact";
import { Button, Face } from "../controls";
import { picked, setTable, startQuery } from "../state/actions";
import { place } from "../state/address";
import { isList } from "../state/layout";
import { outage, status } from "../state/library";
import { fault, found } from "../state/results";
import type { Answer } from "../types";
import { assemblies, fileName, title } from "../words";
import { Empty } from "./Empty";
import { Grid } from "./Grid";
import { List } from "./List";
import { Suggestions } from "./Suggestions";
import { Toolbar } from "./Toolbar";
import { Unread } from "./Unread";
import { Wanted } from "./Wanted";

export function Results() {
  const answer = found.value?.answer;
  const undecided = answer?.undecided ?? [];
  return (
    <div class="results">
      <Toolbar />
      {fault.value && !outage.value && (
        <p class="banner error" role="alert">
          <CircleAlert size={15} /> {fault.value.message}
        </p>
      )}
      {answer && answer.total > 0 && <Suggestions all={answer.suggestions} />}
      <Wanted />
      {answer && <Unread {...answer} />}
      {undecided.length > 0 && (
        <p class="banner" title={undecided.slice(0, 30).join("\n")}>
          <CircleAlert size={15} /> {assemblies(undecided.length)} could not be
          decided and may match too:{" "}
          {undecided.slice(0, 3).map(fileName).join(", ")}
        </p>
      )}
      {picked.value && (
        <p class="banner">
          <Columns2 size={15} /> Choose Compare on a second assembly to see it
          beside {fileName(picked.value)}.
          <Button
            look="quiet"
            label="Cancel"
            onClick={() => (picked.value = "")}
          />
        </p>
      )}
      <Content />
    </div>
  );
}

function Content() {
  const library = status.value;
  if (library?.assemblies === 0) return <Empty {...library} />;
  if (!found.value) {
    return fault.value || outage.value ? null : <Face heading="Searching" />;
  }
  const { answer, key, pages } = found.value;
  if (answer.total === 0) return <NoMatch {...answer} />;
  const Layout = isList.value ? List : Grid;
  return (
    <Layout key={key} total={answer.total - answer.folded} pages={pages} />
  );
}

function NoMatch({ emptied_by: criterion, suggestions }: Answer) {
  const isRemovable =
    suggestions.length === 0 &&
    criterion !== null &&
    criterion in place.value.query;
  return (
    <Face icon={SearchX} heading="No assembly matches">
      {suggestions.length === 0 && (
        <p>
          {isRemovable
            ? `Try fewer or wider conditions under ${title(criterion)}.`
            : "Try other words, or fewer or wider conditions."}
        </p>
      )}
      <Suggestions all={suggestions} />
      <div class="row">
        {isRemovable && (
          <Button
            label={`Search without ${criterion}`}
            onClick={() => setTable(criterion)}
          />
        )}
        <Button label="Show everything" onClick={() => startQuery({})} />
      </div>
    </Face>
  );
}

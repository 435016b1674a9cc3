// The search box, with the library's words that complete the last one typed.
// It is a combobox: the focus stays in the box while the arrow keys choose, and
// nothing is chosen until they do, so Enter and Tab never change text unasked.

import { Search } from "lucide-preact";
import { useRef, useState } from "preact/hooks";
import { Remove } from "../controls";
import { useKeys } from "../hooks";
import { go, place } from "../state/address";
import { focusResult } from "../state/cursor";
import type { Completion } from "../types";
import { counted } from "../words";
import { useCompletions } from "./completions";

const LIST_ID = "completions";
const optionId = (n: number) => `${LIST_ID}-${n}`;

/** Safari ends a composition before its last key, which has only this code. */
const INPUT_METHOD_KEY = 229;

const isForInputMethod = (event: KeyboardEvent) =>
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  event.isComposing || event.keyCode === INPUT_METHOD_KEY;

const search = (text: string) =>
  go({ text, view: "", beside: "", duplicates: "" });

export function SearchBox() {
  const { text } = place.value;
  const box = useRef<HTMLInputElement>(null);
  useKeys({ "/": () => box.current?.focus() });
  // The list is open for this text only, so any other change closes it.
  const [openFor, open] = useState("");
  // A word and not a position, since the list may change under it.
  const [chosen, choose] = useState<string>();
  const completions = useCompletions(openFor === text ? text : "");
  const isOpen = completions.length > 0;
  const at = completions.findIndex(({ word }) => word === chosen);

  const close = () => open("");
  const complete = ({ value, selectionStart }: HTMLInputElement) => {
    choose(undefined);
    open(selectionStart === value.length ? value : "");
  };
  const take = (completion: Completion) => {
    search(completion.text);
    close();
  };
  const clear = () => {
    search("");
    box.current?.focus();
  };
  const submit = () => {
    close();
    if (!place.value.view) focusResult(0);
  };
  const steer = (event: KeyboardEvent) => {
    if (isForInputMethod(event)) return;
    const { key, shiftKey } = event;
    const active = completions[at];
    if (!isOpen) {
      if (key === "ArrowDown" && box.current) complete(box.current);
      if (key === "Enter") submit();
      return;
    }
    // Past either end of the list lies the text as it was typed.
    if (key === "ArrowDown") choose(completions[at + 1]?.word);
    else if (key === "ArrowUp") {
      choose(completions[(active ? at : completions.length) - 1]?.word);
    } else if (active && (key === "Enter" || (key === "Tab" && !shiftKey))) {
      take(active);
    } else if (key === "Enter") submit();
    else if (key === "Escape") close();
    else return;
    event.preventDefault();
  };

  return (
    <div class="search-box">
      <Search size={16} />
      <input
        ref={box}
        type="text"
        role="combobox"
        aria-label="Search"
        aria-autocomplete="list"
        aria-controls={LIST_ID}
        aria-expanded={isOpen}
        aria-activedescendant={at < 0 ? undefined : optionId(at)}
        placeholder="Try “gripper”, “M3x10 screw” or “a shaft in two bearings, under 200 mm long”"
        autocomplete="off"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget, isComposing }) => {
          search(currentTarget.value);
          // An input method shows a list of its own in the same place.
          if (isComposing) close();
          else complete(currentTarget);
        }}
        onCompositionEnd={({ currentTarget }) => complete(currentTarget)}
        onKeyDown={steer}
        onBlur={close}
      />
      {text && <Remove what="the text" onClick={clear} />}
      <ul
        id={LIST_ID}
        role="listbox"
        aria-label="Completions"
        hidden={!isOpen}
        onMouseDown={(event) => event.preventDefault()}
      >
        {completions.map((completion, n) => (
          <li
            key={completion.word}
            id={optionId(n)}
            role="option"
            aria-selected={n === at}
            onClick={() => take(completion)}
          >
            <span>{completion.word}</span>
            <small>{counted(completion.assemblies, "file")}</small>
          </li>
        ))}
      </ul>
    </div>
  );
}
